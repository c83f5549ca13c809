package spall.cli;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;
import spall.diagnostics.Diagnostics;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.io.output.OutputFolder;
import spall.io.output.Summary;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Resources;
import spall.simulation.assembly.Simulation;
import spall.simulation.run.Run;
import spall.simulation.run.RunPlan;

/** {@code spall run}. */
@Command(
        name = "run",
        description = "Simulate a case.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  spall run cases/first.xml",
            "  spall run cases/taylor-bar.xml --dp 0.4e-3 --cfl auto --out taylor",
            "  spall run long.xml --resume --tmax 2",
            "  mpirun -n 4 spall run big.xml --frame-every 10"
        })
final class RunCommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable Spall spall;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Mixin
    SavingOptions saving = new SavingOptions();

    @Override
    public Integer call() {
        Ranks ranks = requireNonNull(spall).joinRanks();
        Console console = ranks.rank() == 0 ? spall.console() : Console.silent();
        RunPlan plan = options.plan(saving.earlier(OutputFolder.Earlier.REFUSE), saving.checkpointEvery, ranks);
        Diagnostics diagnostics = new Diagnostics();
        try (Interruption interruption = new Interruption(console.err());
                Backend backend = options.openBackend(plan.threads(), ranks, diagnostics);
                Model model =
                        options.assemble(backend.lanes(options.precision), ranks, plan, diagnostics, console.err());
                OutputFolder folder = open(plan, ranks)) {
            console.out()
                    .printf(
                            Locale.ROOT,
                            "%s: %d particles, about %.0f steps, on %s with %s%s%n",
                            options.file,
                            model.particles(),
                            plan.steps(model),
                            backend.name(),
                            ranks.size() > 1 ? ranks.size() + " ranks of " : "",
                            options.backend == CaseOptions.BackendName.CUDA
                                    ? "one GPU"
                                    : plan.threads() + (plan.threads() == 1 ? " thread" : " threads"));
            model.note().ifPresent(console.out()::println);
            Simulation simulation = new Simulation(model, backend, plan.writesFrames());
            if (ranks.size() > 1) {
                console.out()
                        .printf(
                                "A rank holds up to %s of particles, and sends up to %s in a step%n",
                                Resources.size(Collectives.max(ranks, (double) simulation.bytes())),
                                Resources.size(Collectives.max(ranks, (double) simulation.haloBytes())));
            }
            Optional<Summary> summary = new Run(
                            simulation, plan, new ConsoleMonitor(console, interruption), diagnostics.warnings())
                    .in(folder);
            console.out()
                    .println(summary.map(ended -> describe(ended, folder))
                            .orElse("The run in " + folder.path() + " has already finished."));
            return switch (summary.map(Summary::status).orElse(Summary.Status.FINISHED)) {
                case FINISHED -> Spall.DONE;
                case FAILED -> Spall.SIMULATION_FAILED;
                case INTERRUPTED, RUNNING -> Interruption.STATUS;
            };
        }
    }

    private static String describe(Summary summary, OutputFolder folder) {
        String ending =
                switch (summary.status()) {
                    case FINISHED -> "Finished";
                    case FAILED -> "Failed";
                    case INTERRUPTED, RUNNING -> "Saved; go on with --resume. Stopped";
                };
        return String.format(
                Locale.ROOT,
                "%s at t = %.6g s after %d steps, in %s. See %s",
                ending,
                summary.time(),
                summary.steps(),
                ConsoleMonitor.duration(summary.wallSeconds()),
                folder.path().resolve(OutputFolder.REPORT));
    }

    private static OutputFolder open(RunPlan plan, Ranks ranks) {
        OutputFolder opened = ranks.rank() == 0 ? OutputFolder.open(plan.folder(), plan.earlier(), ranks.size()) : null;
        ranks.barrier();
        return opened != null ? opened : OutputFolder.join(plan.folder(), ranks.rank(), ranks.size());
    }
}
