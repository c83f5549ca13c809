package spall.cases.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spall.engine.MachineException;

/** {@code scripts/validate}. It runs from source with only Spall's own libraries, so nothing here may use JUnit. */
@Command(
        name = "validate",
        sortOptions = false,
        description = {
            "Runs the benchmarks, prints a Markdown table of the results, and draws each into DIR.",
            "Finished runs are kept and others resumed. A benchmark's report covers all its finished runs in DIR."
        })
final class ValidateCommand implements Callable<Integer> {
    private static final Path CHECKOUT = Path.of(System.getProperty("spall.checkout"));

    /** Seconds per particle and step on two AVX2 cores, by dimension. They serve only the estimate. */
    private static final Map<Integer, Double> STEP_COST = Map.of(2, 35e-9, 3, 130e-9);

    private static final Pattern WORD = Pattern.compile("(?:[^\\s\"']|\"[^\"]*\"|'[^']*')+");

    /** Carries out a command of Spall's, and returns its exit status. */
    interface Launcher {
        int spall(List<String> arguments, Writer out) throws IOException, InterruptedException;
    }

    enum Size {
        COARSE,
        FULL
    }

    @Parameters(
            paramLabel = "NAME",
            description = "A benchmark (four-point means all three), or one with any spacing in mm, as in taylor-0.2."
                    + " Default: all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--size", paramLabel = "coarse|full", description = "Default: full.")
    Size size = Size.FULL;

    @Option(names = "--out", paramLabel = "DIR", description = "Default: validation_out.")
    Path root = Path.of("validation_out");

    @Option(names = "--formulation", paramLabel = "NAME", description = "Passed on to spall. Each has its own runs.")
    String formulation = "";

    @Option(names = "--analyse-only", description = "Report on the runs that are there.")
    boolean analyseOnly;

    @Option(names = "--estimate", description = "Only print what each run would cost.")
    boolean estimate;

    @Option(
            names = "--options",
            paramLabel = "TEXT",
            description =
                    "More options of spall run, as in --options='--tmax 0.3'. A finished run is resumed with them.")
    String options = "";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    CommandSpec spec;

    private final Launcher launcher;

    private ValidateCommand(Launcher launcher) {
        this.launcher = launcher;
    }

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        System.exit(commandLine(ValidateCommand::inNewProcess).setOut(out).execute(arguments));
    }

    static CommandLine commandLine(Launcher launcher) {
        CommandLine command = new CommandLine(new ValidateCommand(launcher))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setAllowOptionsAsOptionParameters(true)
                .setUsageHelpWidth(110);
        List<String> footer = new ArrayList<>(List.of("%nBenchmarks, and their spacings in mm:"));
        Benchmark.all().stream()
                .map(Benchmark::plan)
                .forEach(plan ->
                        footer.add("  %-18scoarse %s, full %s".formatted(plan.name(), plan.coarse(), plan.full())));
        footer.add("%nThe variable SPALL names another command than this checkout's ./spall.");
        footer.add("Exit status: 0 all held, 1 a result differs or is missing, 2 bad usage.");
        command.getCommandSpec().usageMessage().footer(footer.toArray(String[]::new));
        return command;
    }

    private static int inNewProcess(List<String> arguments, Writer out) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(arguments);
        command.addFirst(
                System.getenv().getOrDefault("SPALL", CHECKOUT.resolve("spall").toString()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        for (String line; (line = process.inputReader(UTF_8).readLine()) != null; ) {
            out.append(line).append('\n').flush();
        }
        return process.waitFor();
    }

    @Override
    public Integer call() throws InterruptedException {
        require(!(analyseOnly && estimate), "--analyse-only and --estimate exclude each other");
        require(formulation.matches("[\\w-]*"), "--formulation takes a name, such as reference");
        Map<Benchmark, List<Double>> chosen = choose();
        ValidationFolder folder = new ValidationFolder(root, formulation);
        boolean held = true;
        try {
            for (Benchmark benchmark : analyseOnly ? List.<Benchmark>of() : chosen.keySet()) {
                for (double spacing : chosen.get(benchmark)) {
                    BenchmarkRun run = folder.run(benchmark, spacing);
                    if (estimate || !options.isEmpty() || !run.isFinished()) {
                        held &= simulate(benchmark, run);
                    }
                    Benchmark partner = benchmark.partner().orElse(null);
                    if (partner != null
                            && spacings(partner).contains(spacing)
                            && !run.beside(partner).isFinished()) {
                        held &= simulate(partner, run.beside(partner));
                    }
                }
            }
            if (!estimate) {
                spec.commandLine().getOut().println(ValidationFolder.HEADER);
                for (Benchmark benchmark : chosen.keySet()) {
                    held &= folder.report(benchmark, spec.commandLine().getOut());
                }
            }
        } catch (IOException | UncheckedIOException | MachineException e) {
            spec.commandLine().getErr().println("validate: " + e.getMessage());
            return 1;
        }
        return held ? 0 : 1;
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }

    private Map<Benchmark, List<Double>> choose() {
        Map<Benchmark, List<Double>> chosen = new LinkedHashMap<>();
        List<Benchmark> benchmarks = Benchmark.all();
        List<String> all = benchmarks.stream().map(each -> each.plan().name()).toList();
        for (String name : names.isEmpty() ? all : names) {
            boolean known = false;
            for (Benchmark benchmark : benchmarks) {
                Benchmark.Plan plan = benchmark.plan();
                OptionalDouble spacing = ValidationFolder.spacingIn(name, benchmark);
                if (spacing.isPresent() || (plan.name() + "-").startsWith(name + "-")) {

                    chosen.computeIfAbsent(benchmark, _ -> new ArrayList<>())
                            .addAll(spacing.isPresent() ? List.of(spacing.getAsDouble()) : spacings(benchmark));
                    known = true;
                }
            }
            require(known, "no benchmark is called " + name);
        }
        return chosen;
    }

    private List<Double> spacings(Benchmark benchmark) {
        return size == Size.FULL ? benchmark.plan().full() : benchmark.plan().coarse();
    }

    /** Says what a run will cost and carries it out. Tells whether Spall succeeded. */
    private boolean simulate(Benchmark benchmark, BenchmarkRun run) throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        List<String> arguments = merged(
                "--dp " + BigDecimal.valueOf(run.spacing()).movePointLeft(3) + " --cfl auto",
                formulation.isEmpty() ? "" : "--formulation " + formulation,
                benchmark.options(run.spacing()),
                options);
        String file = CHECKOUT.resolve("cases/" + benchmark.plan().caseName() + ".xml")
                .toString();
        StringWriter checked = new StringWriter();
        if (launcher.spall(joined(arguments, "check", file, "--json"), checked) != 0) {
            return false;
        }
        JsonNode plan = new ObjectMapper().readTree(checked.toString());
        long particles = plan.get("particles").asLong();
        double steps = plan.get("steps").asDouble() * benchmark.plan().slowdown();
        err.printf(
                Locale.ROOT,
                "%s: %,d particles, about %,.0f steps, %,.0f s and %,.0f MB%n",
                run.folder().getFileName(),
                particles,
                steps,
                steps * particles * STEP_COST.get(plan.get("dim").asInt()),
                plan.get("diskBytes").asDouble() / 1e6);
        return estimate
                || launcher.spall(joined(arguments, "run", file, "--resume", "--out=" + run.folder()), err) == 0;
    }

    private static List<String> joined(List<String> rest, String... first) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** Joins texts of options. Spall refuses a repeated option other than --set, so a later one replaces an earlier. */
    static List<String> merged(String... texts) {
        Map<String, List<String>> byName = new LinkedHashMap<>();
        for (String text : texts) {
            List<String> words = WORD.matcher(text)
                    .results()
                    .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                    .toList();
            for (int start = 0, end = 1; start < words.size(); start = end++) {
                while (end < words.size() && !words.get(end).startsWith("--")) {
                    end++;
                }
                List<String> option = words.subList(start, end);
                String name = option.getFirst().split("=", -1)[0];
                byName.put(name.equals("--set") ? option.toString() : name, option);
            }
        }
        return byName.values().stream().flatMap(List::stream).toList();
    }
}
