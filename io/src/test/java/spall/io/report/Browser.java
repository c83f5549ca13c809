package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import spall.io.output.Tools;

/**
 * A headless browser that takes its pages from a server on the loopback address. That server is its proxy too, and it looks
 * up no names, so nothing that it asks for leaves the machine.
 */
enum Browser {
    CHROMIUM("chromium", "chromium-browser") {
        @Override
        List<String> options(Path profile, int port) {
            List<String> options = new ArrayList<>(List.of(
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-breakpad",
                    "--proxy-server=127.0.0.1:" + port,
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--user-data-dir=" + profile,
                    "--window-size=1200,900"));
            if (System.getProperty("user.name").equals("root")) {
                options.add("--no-sandbox");
            }
            return options;
        }
    },
    FIREFOX("firefox-esr", "firefox") {
        @Override
        List<String> options(Path profile, int port) throws IOException {
            Files.writeString(profile.resolve("user.js"), resource("firefox.js").replace("PORT", "" + port));
            return List.of("--headless", "--no-remote", "--profile", profile.toString());
        }
    };

    private final String program;
    private final String otherName;

    Browser(String program, String otherName) {
        this.program = program;
        this.otherName = otherName;
    }

    abstract List<String> options(Path profile, int port) throws IOException;

    static String resource(String name) throws IOException {
        try (var in = Browser.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Opens the page {@code /index} of some pages by their paths, and returns the JSON that it posts to {@code /seen}. */
    JsonNode visit(Map<String, String> pages, Path scratch) throws Exception {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(":", -1))
                .flatMap(folder -> List.of(Path.of(folder, program), Path.of(folder, otherName)).stream())
                .filter(Files::isExecutable)
                .findFirst();
        Tools.require(found.isPresent(), program);

        CompletableFuture<String> seen = new CompletableFuture<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> answer(exchange, pages, seen));
        Path home = Files.createDirectory(scratch.resolve(program));
        List<String> command = new ArrayList<>(List.of(found.orElseThrow().toString()));
        command.addAll(options(home, server.getAddress().getPort()));
        command.add("http://127.0.0.1:" + server.getAddress().getPort() + "/index");
        Path log = home.resolve("log.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("HOME", home.toString(), "MOZ_CRASHREPORTER_DISABLE", "1"));
        Process process = builder.start();
        server.start();
        try {
            var _ = process.onExit().thenRun(() -> seen.completeExceptionally(new IOException("the browser ended")));
            return new ObjectMapper().readTree(seen.get(5, TimeUnit.MINUTES));
        } catch (ExecutionException | TimeoutException e) {
            throw new AssertionError(program + " posted nothing: " + Files.readString(log), e);
        } finally {
            List<ProcessHandle> helpers = process.descendants().toList();
            process.destroy();
            process.waitFor(10, TimeUnit.SECONDS);
            process.destroyForcibly().waitFor();
            helpers.forEach(ProcessHandle::destroyForcibly);
            server.stop(0);
        }
    }

    private static void answer(HttpExchange exchange, Map<String, String> pages, CompletableFuture<String> seen)
            throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().toString();
            if (path.equals("/seen")) {
                seen.complete(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            }
            byte[] page = pages.getOrDefault(path, "").getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/html; charset=utf-8");
            exchange.sendResponseHeaders(page.length > 0 ? 200 : 404, page.length > 0 ? page.length : -1);
            exchange.getResponseBody().write(page);
        }
    }
}
