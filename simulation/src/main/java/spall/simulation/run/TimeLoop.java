package spall.simulation.run;

import java.util.List;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Totals;
import spall.io.output.Summary;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.integrators.Breakdown;
import spall.systems.integrators.Stepper;

/** The time loop: steps, outputs when they are due, and checkpoints. */
final class TimeLoop {

    private static final long SUMMARY_NANOSECONDS = 10_000_000_000L;

    /** What one rank asks of all, in rising order of urgency. */
    private static final int GO_ON = 0;

    private static final int SAVE = 1;
    private static final int STOP = 2;

    private final Simulation simulation;
    private final Model model;
    private final Stepper stepper;
    private final RunPlan plan;
    private final Recorder recorder;
    private final Checkpoints checkpoints;
    private final EnergyWatchdog watchdog;
    private final Summaries summaries;
    private final Reduction request = Reduction.max("request");
    private final Totals vote;
    private OutputProgress written;

    TimeLoop(
            Simulation simulation,
            RunPlan plan,
            Recorder recorder,
            Checkpoints checkpoints,
            EnergyWatchdog watchdog,
            Summaries summaries,
            OutputProgress kept) {
        this.simulation = simulation;
        this.model = simulation.model();
        this.stepper = model.stepper();
        this.plan = plan;
        this.recorder = recorder;
        this.checkpoints = checkpoints;
        this.watchdog = watchdog;
        this.summaries = summaries;
        this.vote = new Totals(model.world(), List.of(request));
        this.written = kept;
    }

    static boolean isOver(Model model, RunPlan plan) {
        return model.stepper().steps() >= plan.stepLimit()
                || model.stepper().reached() >= model.input().timeMax();
    }

    /** Sets and records the state at time 0. */
    void start(Runnable atStart) {
        simulation.start();
        atStart.run();
        record();
        if (model.input().timestep().orElse(0) * (1 - Stepper.ROUND_OFF)
                > model.input().timeMax()) {
            throw new Breakdown(model.bodies().getFirst().solid(), Breakdown.Symptom.OVERLONG_STEP);
        }
    }

    Summary.Status follow(RunMonitor monitor) {
        recorder.writeSummary(summaries.of(Summary.Status.RUNNING, null));
        long saved = System.nanoTime();
        long summarised = saved;
        try {
            monitor.progress(share(), model);
            while (!isOver(model, plan)) {
                double nextOutput = (double) written.next() * model.input().timeOut();
                simulation.advance(
                        plan.stepLimit() - stepper.steps(),
                        Math.min(nextOutput, model.input().timeMax()));
                if (stepper.reached() >= nextOutput) {
                    recorder.catchUp();
                    simulation.observe();
                    record();
                }
                long now = System.nanoTime();
                monitor.progress(share(), model);
                if (now - summarised > SUMMARY_NANOSECONDS) {
                    summarised = now;
                    recorder.writeSummary(summaries.of(Summary.Status.RUNNING, null));
                }
                int decision = decide(
                        monitor.isStopRequested()
                                ? STOP
                                : (double) (now - saved) * 1e-9 >= plan.checkpointEvery() ? SAVE : GO_ON);
                if (decision == STOP && !isOver(model, plan)) {
                    return Summary.Status.INTERRUPTED;
                }
                if (decision == SAVE) {
                    save();
                    saved = System.nanoTime();
                }
            }
        } finally {
            monitor.steppingEnds();
        }
        close();
        return Summary.Status.FINISHED;
    }

    /** The warnings that only the run could show. */
    List<String> review() {
        Diagnostics diagnostics = new Diagnostics();
        boolean complete = stepper.reached() >= model.input().timeMax();
        model.physics().parts().forEach(part -> part.review(diagnostics, complete));
        return diagnostics.warnings();
    }

    void save() {
        recorder.secure();
        summaries.wallSeconds();
        checkpoints.save(written);
    }

    private void record() {
        boolean frame = plan.writesFrames() && written.rows() % plan.frameEvery() == 0;
        write(true, frame);
        long next = Math.max(written.next(), (long)
                        (stepper.reached() / model.input().timeOut()))
                + 1;
        written = new OutputProgress(
                written.rows() + 1,
                written.frames() + (frame ? 1 : 0),
                next,
                stepper.steps(),
                frame ? stepper.steps() : written.frameStep(),
                written.rowsMissed());
    }

    /** Writes the last row and frame, unless they were due anyway. */
    private void close() {
        boolean row = written.rowStep() != stepper.steps();
        boolean frame = plan.writesFrames() && written.frameStep() != stepper.steps();
        if (row || frame) {
            recorder.catchUp();
            simulation.observe();
            write(row, frame);
        }
    }

    private void write(boolean row, boolean frame) {
        if (row) {
            watchdog.inspect();
            recorder.writeRows();
            watchdog.relay();
        }
        if (frame) {
            recorder.writeFrames();
        }
    }

    private int decide(int mine) {
        request.reset();
        request.add(mine);
        vote.combine();
        return (int) request.get();
    }

    private double share() {
        return Math.min(
                1,
                Math.max(
                        stepper.time() / model.input().timeMax(),
                        (double) stepper.steps() / (double) plan.stepLimit()));
    }
}
