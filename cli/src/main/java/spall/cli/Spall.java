package spall.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import spall.bench.BenchCommand;
import spall.cli.fit.FitCommand;
import spall.cli.materials.MaterialsCommand;
import spall.cli.materials.PointCommand;
import spall.diagnostics.BadInputException;
import spall.engine.MachineException;
import spall.engine.ranks.Ranks;
import spall.simulation.assembly.Installation;

/** The {@code spall} command: its subcommands, and how their failures reach the user. */
@Command(
        name = "spall",
        description = "Simulates impact, large deformation, plasticity and brittle fracture by total Lagrangian SPH.",
        footer = {
            "%nExamples:",
            "  spall run cases/first.xml        simulate, then open first_out/report.html",
            "  spall new bending my-case.xml    start a case of your own from a template",
            "  spall check my-case.xml          look for mistakes, and see what a run takes",
            "  spall run --help                 list the options of a command",
            "  source <(spall completion)       complete commands and options in bash or zsh",
            "%nExit status: 0 done, 2 bad input, 3 the simulation failed, 4 the machine failed,%n130 interrupted."
        })
public final class Spall {
    static final int DONE = 0;
    static final int OWN_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int SIMULATION_FAILED = 3;
    static final int MACHINE_FAILED = 4;

    /** On bad input the other ranks wait this long, so that rank 0, which nearly always has it too, reports it. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    boolean debug;

    private final Console console;
    private final Supplier<Ranks> launcher;
    private Ranks ranks = Ranks.single();

    private Spall(Console console, Supplier<Ranks> launcher) {
        this.console = console;
        this.launcher = launcher;
    }

    @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again where there is no terminal.
    public static void main(String[] args) {
        java.io.Console terminal = System.console();
        Console console = new Console(
                new PrintWriter(System.out, true, System.out.charset()),
                new PrintWriter(System.err, true, System.err.charset()),
                terminal != null && terminal.isTerminal());
        // Not exit, which would wait for the hook that holds the JVM open after an interruption.
        Runtime.getRuntime().halt(execute(console, Ranks::detect, args));
    }

    /** Carries out a command line, and returns its exit status. */
    public static int execute(Console console, Supplier<Ranks> launcher, String... args) {
        Spall spall = new Spall(console, launcher);
        CommandLine commands = new CommandLine(spall);
        // Reading a command's annotations takes time, so only the one that is asked for is set up.
        Map<String, Supplier<Object>> all = subcommands();
        boolean known = args.length > 0 && all.containsKey(args[0]) && !args[0].equals("completion");
        all.forEach((name, command) -> {
            if (!known || name.equals(args[0])) {
                commands.addSubcommand(name, command.get());
            }
        });

        commands.getCommandSpec().version("Spall " + Installation.version());
        commands.setOut(console.out())
                .setErr(console.err())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, _) -> spall.misuse(e))
                .setExecutionExceptionHandler((e, _, _) -> spall.fail(e));
        int status;
        try {
            status = args.length == 0 ? usage(commands) : commands.execute(args);
            spall.ranks.close();
        } catch (VirtualMachineError | LinkageError | MachineException e) {
            status = spall.fail(e);
        }
        // This also flushes. A writer hides its failures until it is asked.
        if (console.out().checkError()) {
            console.err().println("spall: cannot write to standard output; check the free space where it goes");
            return status == DONE ? MACHINE_FAILED : status;
        }
        return status;
    }

    private static int usage(CommandLine commands) {
        commands.usage(commands.getErr());
        return BAD_INPUT;
    }

    private static Map<String, Supplier<Object>> subcommands() {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("new", NewCommand::new);
        all.put("run", RunCommand::new);
        all.put("check", CheckCommand::new);
        all.put("study", StudyCommand::new);
        all.put("materials", MaterialsCommand::new);
        all.put("point", PointCommand::new);
        all.put("fit", FitCommand::new);
        all.put("report", ReportCommand::new);
        all.put("completion", CompletionCommand::new);
        all.put("bench", BenchCommand::new);
        return all;
    }

    Console console() {
        return console;
    }

    /** Joins the other ranks, if there are any. From then on a failure ends them all. */
    Ranks joinRanks() {
        ranks = launcher.get();
        return ranks;
    }

    private int misuse(CommandLine.ParameterException e) {
        try {
            joinRanks();
        } catch (MachineException _) {
            // The misuse is still worth reporting, though every process will do so.
        }
        if (ranks.rank() == 0) {
            console.err().println("spall: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
            console.err().println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        }
        return BAD_INPUT;
    }

    private int fail(Throwable failure) {
        Throwable e = failure instanceof CommandLine.ExecutionException && failure.getCause() != null
                ? failure.getCause()
                : failure;
        int status = e instanceof BadInputException
                ? BAD_INPUT
                : e instanceof MachineException || e instanceof OutOfMemoryError ? MACHINE_FAILED : OWN_FAULT;
        if (ranks.rank() > 0 && status == BAD_INPUT) {
            LockSupport.parkNanos(PATIENCE.toNanos());
        }
        String rank = ranks.rank() > 0 ? "rank " + ranks.rank() + ": " : "";
        console.err()
                .println(
                        switch (e) {
                            case BadInputException _ -> e.getMessage();
                            case MachineException _ -> "spall: " + rank + e.getMessage();
                            case OutOfMemoryError _ ->
                                "spall: " + rank
                                        + "out of memory; use a larger dp, or give Java more with SPALL_JAVA_OPTIONS=-Xmx16g";
                            default ->
                                "spall: " + rank + "a fault in Spall itself: " + e
                                        + ". Run again with --debug, and report it";
                        });
        if (debug) {
            e.printStackTrace(console.err());
        }
        if (ranks.size() > 1) {
            ranks.abort(status);
        }
        return status;
    }
}
