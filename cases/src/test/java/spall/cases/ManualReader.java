package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the listings of one page of the manual in a folder, as a reader would, but coarsely and for a few steps. */
final class ManualReader implements AutoCloseable {
    /** The folders of the checkout that the commands name. */
    private static final List<String> LINKED = List.of("cases", "examples", "dist");

    private static final Pattern SPALL = Pattern.compile("(?:^|[ /])spall (.+)");

    /** Commands of the shell that a page's later ones need. */
    private static final Pattern CARRIED_OUT = Pattern.compile("(javac|jar) .*");

    /** Commands that build or install Spall or start its tests. ArchiveTest and LauncherTest do the like. */
    private static final Pattern LEFT_OUT =
            Pattern.compile("(\\./build|scripts/\\S+|python3 cases/\\S+|mvn|tar|git|cd|cp|cat|export|mapfile)( .*)?");

    /** Options whose values are files that the command reads or writes. */
    private static final Set<String> PLACES = Set.of("--out", "--report", "--plugins", "--dump-kernels");

    private static final Map<String, String> COARSE_SPACINGS =
            Map.of("first", "2e-3", "kalthoff-winkler", "2.5e-3", "four-point-bending", "2e-3", "necking-bar", "2e-3");

    private final Path folder;
    private final StringBuilder python = new StringBuilder();

    ManualReader(Path folder) throws IOException {
        this.folder = folder;
        for (String name : LINKED) {
            Files.createSymbolicLink(folder.resolve(name), Product.CHECKOUT.resolve(name));
        }
        Files.copy(Specimen.CUBE.file(), folder.resolve("CASE.xml"));
        Files.copy(Specimen.CUBE.file(), folder.resolve("Case_Def.xml"));
    }

    void follow(ManualPage page) throws Exception {
        for (ManualPage.Listing listing : page.listings()) {
            switch (listing.language()) {
                case "sh" -> shell(listing.code());
                case "xml" -> {
                    Path file = ManualCase.around(listing.code(), folder);
                    Outcome outcome = file.getFileName().toString().startsWith("whole")
                            ? spall(List.of("run", file.toString(), "--overwrite"))
                            : spall(List.of("check", file.toString(), "--plugins", plugins()));
                    assertThat(outcome.err()).as(listing.code()).doesNotContain("unknown");
                }
                case "python" -> python.append(listing.code());
                default -> assertThat(listing.language()).isIn("text", "java");
            }
        }
        if (!python.isEmpty()) {
            Path script = Files.writeString(folder.resolve("page.py"), python);
            assertThat(ExternalTools.python(folder, script).out()).isNotBlank();
        }
    }

    @Override
    public void close() throws IOException {
        for (String name : LINKED) {
            Files.delete(folder.resolve(name));
        }
    }

    private String plugins() throws IOException {
        return Files.createDirectories(folder.resolve("mine")).toString();
    }

    private void shell(String code) throws Exception {
        for (String line : code.replace("\\\n", " ").lines().toList()) {
            String command = line.replaceFirst("(^|\\s)#.*", "").strip();
            Matcher spall = SPALL.matcher(command);
            if (CARRIED_OUT.matcher(command).matches()) {
                Path tools = Path.of(System.getProperty("java.home"), "bin");
                Map<String, String> path = Map.of("PATH", tools + ":" + System.getenv("PATH"));
                Child.run(folder, path, "bash", "-c", command).succeeds();
            } else if (spall.find()) {
                List<String> words = List.of(spall.group(1).split(" +"));
                // The benchmarks take minutes, FitTest fits the same curves, and ArchiveTest builds the plugin.
                if (List.of("bench", "fit").contains(words.getFirst()) || command.startsWith("$SPALL")) {
                    assertThat(Product.spall(words.getFirst(), "--help")
                                    .succeeds()
                                    .out())
                            .contains(words.stream()
                                    .filter(word -> word.startsWith("--"))
                                    .toList());
                } else {
                    spall(words);
                }
            } else if (!command.isEmpty()) {
                assertThat(command).as("a command that no test follows").matches(LEFT_OUT);
                Arrays.stream(command.split(" "))
                        .filter(word -> word.matches("(scripts|cases/references)/.*"))
                        .forEach(script ->
                                assertThat(Product.CHECKOUT.resolve(script)).exists());
            }
        }
    }

    /** This JVM has another working folder, so the paths are made whole. */
    private Outcome spall(List<String> written) {
        List<String> words = new ArrayList<>(written);
        for (int k = 1; k < words.size(); k++) {
            if (PLACES.contains(words.get(k - 1)) || Files.exists(folder.resolve(words.get(k)))) {
                words.set(k, folder.resolve(words.get(k)).toString());
            }
        }
        // CudaRunTest runs cases under a stand-in for the GPU.
        if (words.contains("cuda")) {
            words.set(0, "check");
        }
        if (List.of("run", "check", "study").contains(words.getFirst())) {
            String name = Path.of(words.get(1)).getFileName().toString().replace(".xml", "");
            if (COARSE_SPACINGS.containsKey(name)) {
                words.addAll(List.of("--set", "spacing=" + COARSE_SPACINGS.get(name)));
            }
            words.addAll(List.of("--threads", "1", "--steps", words.contains("--resume") ? "4" : "2"));
            addOut(words, name + (words.getFirst().equals("study") ? "_study" : "_out"));
        } else if (words.getFirst().equals("point") && !words.contains("--verify")) {
            addOut(words, words.get(1));
        } else if (words.getFirst().equals("new")) {
            words.add(folder.resolve(words.size() > 2 ? words.removeLast() : words.get(1) + ".xml")
                    .toString());
        }
        return Product.spall(words).succeeds();
    }

    private void addOut(List<String> words, String name) {
        if (!words.contains("--out")) {
            words.addAll(List.of("--out", folder.resolve(name).toString()));
        }
    }
}
