package spall.bench;

import static spall.diagnostics.BadInputException.require;

import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spall.bench.work.BenchCase;
import spall.bench.work.BenchMaterial;
import spall.bench.work.Platform;
import spall.diagnostics.BadInputException;
import spall.engine.MachineException;
import spall.engine.TemporaryFolder;
import spall.engine.ecs.Real;
import spall.io.output.Disk;
import spall.simulation.assembly.Installation;

/** Times Spall beside a conventional implementation. */
@Command(
        name = "bench",
        sortOptions = false,
        description = "Time Spall beside a conventional implementation, and print the ratios as Markdown.",
        footer = {
            "%nExamples:",
            "  spall bench --quick",
            "  spall bench answers study",
            "  spall bench step systems limits --threads 1 --json times.json",
            "  spall bench --quick step --material mooney-rivlin:c10=3e5,c01=1e5,bulk=2e7"
        })
public final class BenchCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 4096;

    @Parameters(
            paramLabel = "SUITE",
            description = "Default: all but answers and study, or with --quick those that --list marks.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--quick", description = "Small bodies and short runs in one JVM: about two minutes.")
    private boolean quick;

    @Option(names = "--list", description = "List the suites.")
    private boolean list;

    @Option(names = "--backend", paramLabel = "simd|scalar|cuda", description = "Where Spall computes. Default: simd.")
    private Platform.Device device = Platform.Device.SIMD;

    @Option(names = "--threads", paramLabel = "N", description = "For both sides. Default: every core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--precision",
            paramLabel = "double|single",
            description = "That of Spall's forces. Default: double.")
    private Real precision = Real.DOUBLE;

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of material jars. May be repeated.")
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--material",
            paramLabel = "NAME[:key=value,...]",
            description = "Add a material to the step suite. May be repeated.")
    private List<String> materials = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "What each code may spend on each problem of the answers suite. Default: 40.")
    private double budget = 40;

    @Option(names = "--json", paramLabel = "FILE", description = "Write the results there too.")
    private @Nullable Path json;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (!list) {
            run(quick ? BenchScale.QUICK : BenchScale.FULL);
            return 0;
        }
        for (Suite suite : Suite.values()) {
            String mark = Suite.QUICK.contains(suite) ? "quick" : "";
            spec.commandLine().getOut().printf("%-12s %-6s %s%n", suite.label(), mark, suite.description());
        }
        for (CommandSuite suite : CommandSuite.values()) {
            spec.commandLine().getOut().printf("%-12s %-6s %s%n", suite.label(), "named", suite.description());
        }
        return 0;
    }

    void run(BenchScale scale) {
        require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
        require(budget > 0 && budget <= 1e6, "--budget must be above 0, and at most 1e6");
        if (json != null
                && (Files.isDirectory(json)
                        || !Files.isDirectory(json.toAbsolutePath().resolveSibling("")))) {
            throw Disk.refusal(json, "--json needs the name of a file in a folder that exists");
        }
        Set<Suite> suites = suites();
        List<BenchMaterial> extras =
                materials.stream().map(BenchMaterial::parse).toList();
        Platform platform = new Platform(
                device,
                threads,
                precision,
                Installation.pluginFolders(plugins).stream().map(Path::toString).toList());
        try (TemporaryFolder scratch = TemporaryFolder.create("spall-bench")) {
            Runtime.getRuntime().addShutdownHook(new Thread(scratch::close)); // In case the command is interrupted.
            extras.forEach(extra -> verify(platform, extra, scratch));
            BenchResults results = new BenchResults(setting(scale, verify(platform, BenchMaterial.SVK, scratch)));
            Markdown report = new Markdown(spec.commandLine().getOut());
            SuiteRunner runner = new SuiteRunner(scale, platform, new Harness(scale, scratch.path()), report, results);
            if (suites.isEmpty()) {
                results.setting().remove("Method");
            }
            report.opening(results.setting(), !suites.isEmpty());
            for (Suite suite : suites) {
                runner.run(suite, suite.comparisons(scale.edge(), platform, extras, quick && names.isEmpty()));
                save(results);
            }
            for (CommandSuite suite : CommandSuite.values()) {
                if (names.stream().anyMatch(suite.label()::equalsIgnoreCase)) {
                    results.commands().put(suite.label(), suite.run(platform, budget, scratch.path(), report.out()));
                    save(results);
                }
            }
            if (!results.failures().isEmpty()) {
                throw new MachineException("these could not be timed:\n  " + String.join("\n  ", results.failures()));
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    private Set<Suite> suites() {
        Set<Suite> suites = EnumSet.noneOf(Suite.class);
        List<String> known = Stream.concat(
                        Stream.of(Suite.values()).map(Suite::label),
                        Stream.of(CommandSuite.values()).map(CommandSuite::label))
                .toList();
        for (String name : names) {
            require(
                    known.contains(name.toLowerCase(Locale.ROOT)),
                    "there is no suite " + name + "; choose from " + String.join(", ", known));
            Stream.of(Suite.values())
                    .filter(suite -> suite.label().equalsIgnoreCase(name))
                    .forEach(suites::add);
        }
        if (names.isEmpty()) {
            suites.addAll(quick ? Suite.QUICK : EnumSet.allOf(Suite.class));
        }
        if (!materials.isEmpty()) {
            suites.add(Suite.STEP);
        }
        return suites;
    }

    /** Checks a material. The case file is generated, so its name and lines are left out of errors. */
    private static String verify(Platform platform, BenchMaterial material, TemporaryFolder scratch) {
        try {
            return platform.verify(new BenchCase(BenchCase.Shape.BOX, 4, material), scratch.path());
        } catch (BadInputException e) {
            throw new BadInputException(e.messages().stream()
                    .map(message -> message.replaceFirst("^.*bench\\.xml:\\d+: ", "spall: "))
                    .toList());
        }
    }

    private Map<String, String> setting(BenchScale scale, String backend) {
        Map<String, String> setting = new LinkedHashMap<>();
        setting.put(
                "Spall",
                Installation.version() + ", " + backend + ", "
                        + precision.name().toLowerCase(Locale.ROOT) + " precision, " + threads
                        + (threads == 1 ? " thread" : " threads"));
        setting.put("Hardware", Hardware.hardware());
        setting.put("JVM", Hardware.jvm());
        setting.put("Method", scale.describe());
        return setting;
    }

    private void save(BenchResults results) {
        if (json != null) {
            ObjectWriter pretty = Stopwatch.JSON.writerWithDefaultPrettyPrinter();
            Disk.replace(json, channel -> pretty.writeValue(Channels.newOutputStream(channel), results));
        }
    }
}
