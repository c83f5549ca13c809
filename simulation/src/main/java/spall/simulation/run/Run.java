package spall.simulation.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import spall.engine.ecs.Uniform;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.io.output.OutputFolder;
import spall.io.output.Summary;
import spall.io.report.Report;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.integrators.Breakdown;

/** One sitting of a simulation in its output folder, from time 0 or a checkpoint until it ends or is stopped. */
public final class Run {
    private final Simulation simulation;
    private final Model model;
    private final Ranks ranks;
    private final RunPlan plan;
    private final Console console;
    private final Summaries summaries;
    private final EnergyWatchdog watchdog;
    private final Consumer<String> warn;

    /** Every rank must make one. The warnings so far go into the summary. */
    public Run(Simulation simulation, RunPlan plan, Console console, List<String> earlierWarnings) {
        List<String> warnings = new ArrayList<>(earlierWarnings);
        this.simulation = simulation;
        this.model = simulation.model();
        this.ranks = model.world().ranks();
        this.plan = plan;
        this.console = console;
        this.summaries = new Summaries(simulation, plan.threads(), warnings);
        this.warn = warning -> {
            warnings.add(warning);
            console.err().println(warning);
        };
        this.watchdog = new EnergyWatchdog(model, warn);
    }

    /** Runs in a folder that rank 0 has opened, and tells how it ended. */
    public Summary.Status in(OutputFolder folder, Interruption interruption) {
        folder.warning().ifPresent(warn);
        List<Uniform> carried = Stream.concat(watchdog.carried().stream(), Stream.of(summaries.carried()))
                .toList();
        Checkpoints checkpoints = new Checkpoints(simulation, folder.checkpoint(), carried);
        boolean resumes = agree(ranks.rank() == 0 && folder.resumes());
        OutputProgress kept = resumes ? checkpoints.restore() : OutputProgress.NOTHING;
        if (resumes && TimeLoop.isOver(model, plan) && agree(Summaries.saysFinished(folder.path()))) {
            console.out().println("The run in " + folder.path() + " has already finished.");
            return Summary.Status.FINISHED;
        }
        try (Recorder recorder = new Recorder(simulation, folder, plan, kept)) {
            interruption.defer();
            if (ranks.rank() == 0) {
                folder.begin();
            }
            ranks.barrier();
            TimeLoop course = new TimeLoop(simulation, plan, recorder, checkpoints, watchdog, summaries, kept);
            Summary summary = complete(course, recorder, () -> {
                if (!resumes) {
                    course.start(() -> SetUpFiles.write(simulation, folder));
                }
                simulation.backend().warmUp();
                return course.follow(interruption, console);
            });
            if (ranks.rank() == 0) {
                folder.writeSummary(summary);
                report(summary, Report.write(folder.path()));
            }
            return summary.status();
        }
    }

    private Summary complete(TimeLoop course, Recorder recorder, Supplier<Summary.Status> solve) {
        try {
            Summary.Status status = solve.get();
            course.save();
            return summaries.of(status, null);
        } catch (Breakdown breakdown) {
            // The last checkpoint stays: it is of more use than one of the wreck.
            recorder.catchUp();
            String message = FailureReport.of(simulation, breakdown);
            console.err().println(message);
            recorder.writeFrames();
            recorder.catchUp();
            return summaries.of(Summary.Status.FAILED, message);
        }
    }

    private void report(Summary summary, Path report) {
        String ending =
                switch (summary.status()) {
                    case FINISHED -> "Finished";
                    case FAILED -> "Failed";
                    case INTERRUPTED, RUNNING -> "Saved; go on with --resume. Stopped";
                };
        console.out()
                .printf(
                        Locale.ROOT,
                        "%s at t = %.6g s after %d steps, in %s. See %s%n",
                        ending,
                        summary.time(),
                        summary.steps(),
                        Progress.duration(summary.wallSeconds()),
                        report);
    }

    /** Whether any rank says so. */
    private boolean agree(boolean mine) {
        return Collectives.max(ranks, mine ? 1 : 0) > 0;
    }
}
