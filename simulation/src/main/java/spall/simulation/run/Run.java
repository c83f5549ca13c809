package spall.simulation.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import spall.engine.ecs.Uniform;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.io.output.Disk;
import spall.io.output.OutputFolder;
import spall.io.output.Summary;
import spall.io.report.Report;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.integrators.Breakdown;
import spall.systems.integrators.Stepper;

/** A simulation in its output folder, from time 0 or a checkpoint until it ends or is stopped. */
public final class Run {
    private final Simulation simulation;
    private final Model model;
    private final Ranks ranks;
    private final RunPlan plan;
    private final RunMonitor monitor;
    private final Summaries summaries;
    private final EnergyWatchdog watchdog;
    private final Consumer<String> warn;

    /** Every rank must make one. The warnings so far go into the summary. */
    public Run(Simulation simulation, RunPlan plan, RunMonitor monitor, List<String> earlierWarnings) {
        List<String> warnings = new ArrayList<>(earlierWarnings);
        this.simulation = simulation;
        this.model = simulation.model();
        this.ranks = model.world().ranks();
        this.plan = plan;
        this.monitor = monitor;
        this.summaries = new Summaries(simulation, plan, warnings);
        this.warn = warning -> {
            warnings.add(warning);
            monitor.warn(warning);
        };
        this.watchdog = new EnergyWatchdog(model, warn);
    }

    /** Runs in a folder that rank 0 has opened, and tells how it ended; or gives nothing if it had finished before. */
    public Optional<Summary> in(OutputFolder folder) {
        simulation.review();
        folder.warning().ifPresent(warn);
        List<Uniform> carried = Stream.concat(watchdog.carried().stream(), Stream.of(summaries.carried()))
                .toList();
        Checkpoints checkpoints = new Checkpoints(simulation, folder, carried);
        if (folder.restarts()) {
            checkpoints.requireOwnStart();
        }
        boolean resumes = agree(ranks.rank() == 0 && folder.resumes());
        OutputProgress kept = resumes ? checkpoints.restore() : OutputProgress.NOTHING;
        if (resumes && TimeLoop.isOver(model, plan) && agree(Summaries.saysFinished(folder.path()))) {
            if (ranks.rank() == 0 && isReportBehind(folder)) {
                Report.write(folder.path());
            }
            return Optional.empty();
        }
        if (resumes) {
            requireEndAhead(folder);
        }
        try (Recorder recorder = new Recorder(simulation, folder, plan, kept)) {
            ClosingTables closing = new ClosingTables(simulation, folder, plan);
            monitor.outputBegins();
            if (ranks.rank() == 0) {
                folder.begin();
                if (!resumes) {
                    checkpoints.recordStart();
                }
            }
            ranks.barrier();
            TimeLoop loop = new TimeLoop(simulation, plan, recorder, checkpoints, watchdog, summaries, kept);
            Summary summary = complete(loop, recorder, () -> {
                if (!resumes) {
                    loop.start(() -> SetUpFiles.write(simulation, folder));
                }
                simulation.backend().warmUp();
                boolean warned = warnIfSlow();
                Summary.Status status = loop.follow(monitor);
                // Kernels that are compiled in mid-run show their slowness only then.
                if (!warned) {
                    warnIfSlow();
                }
                return status;
            });
            closing.write();
            if (ranks.rank() == 0) {
                folder.writeSummary(summary);
                Report.write(folder.path());
            }
            return Optional.of(summary);
        }
    }

    private boolean warnIfSlow() {
        Optional<String> slowness = simulation.backend().slowness();
        slowness.ifPresent(reason -> warn.accept("spall: warning: " + reason));
        return slowness.isPresent();
    }

    private Summary complete(TimeLoop loop, Recorder recorder, Supplier<Summary.Status> solve) {
        try {
            Summary.Status status = solve.get();
            loop.save();
            loop.review().forEach(warn);
            return summaries.of(status, null);
        } catch (Breakdown breakdown) {
            // The last checkpoint stays: it is of more use than one of the failed state.
            recorder.catchUp();
            loop.review().forEach(warn);
            String message = FailureReport.of(simulation, breakdown);
            monitor.warn(message);
            recorder.writeFrames();
            recorder.catchUp();
            return summaries.of(Summary.Status.FAILED, message);
        }
    }

    /** Whether the run ended, say on a full disk, between its last summary and its report. A missing file has time 0. */
    private static boolean isReportBehind(OutputFolder folder) {
        return folder.path().resolve(OutputFolder.REPORT).toFile().lastModified()
                < folder.path().resolve(OutputFolder.SUMMARY).toFile().lastModified();
    }

    /** Going on would only drop what was written after the checkpoint, and then call the run finished. */
    private void requireEndAhead(OutputFolder folder) {
        Stepper stepper = model.stepper();
        // A run's last step begins before TimeMax.
        if (stepper.steps() > plan.stepLimit()
                || stepper.time() - stepper.dt() > model.input().timeMax()) {
            throw Disk.refusal(
                    folder.checkpoint(),
                    String.format(
                            Locale.ROOT,
                            "is at t = %.6g s and step %d, past the end that is now asked for; give a later --tmax or --steps, or start again with --overwrite",
                            stepper.time(),
                            stepper.steps()));
        }
    }

    /** Whether any rank says so. */
    private boolean agree(boolean mine) {
        return Collectives.max(ranks, mine ? 1 : 0) > 0;
    }
}
