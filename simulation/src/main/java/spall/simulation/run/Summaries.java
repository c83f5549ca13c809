package spall.simulation.run;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.engine.ecs.Uniform;
import spall.io.output.OutputFolder;
import spall.io.output.Summary;
import spall.simulation.assembly.Installation;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.statics.StaticSolver;

/** Makes the content of {@code summary.json}. */
final class Summaries {
    private final Simulation simulation;
    private final RunPlan plan;
    private final List<String> warnings;
    private final List<Summary.Body> bodies;
    private final Uniform earlierSeconds = new Uniform("wall seconds");
    private long since = System.nanoTime();

    /** Every rank must call it. The list of warnings may grow later. */
    Summaries(Simulation simulation, RunPlan plan, List<String> warnings) {
        this.simulation = simulation;
        this.plan = plan;
        this.warnings = warnings;
        this.bodies = SetUpFiles.bodies(simulation.model());
    }

    /** What a checkpoint must keep, once {@link #wallSeconds} has brought it up to date. */
    Uniform carried() {
        return earlierSeconds;
    }

    /** The time that the run has taken, including the time before any resume. */
    double wallSeconds() {
        long now = System.nanoTime();
        earlierSeconds.set(earlierSeconds.get() + (double) (now - since) * 1e-9);
        since = now;
        return earlierSeconds.get();
    }

    Summary of(Summary.Status status, @Nullable String failure) {
        Model model = simulation.model();
        return new Summary(
                status,
                failure,
                Installation.version(),
                String.valueOf(model.input().file().getFileName()),
                model.drawing().dim(),
                model.particles(),
                model.stepper().steps(),
                model.stepper().time(),
                model.input().timeMax(),
                simulation.backend().name(),
                model.settings().precisionName(),
                plan.threads(),
                model.world().ranks().size(),
                model.settings().formulation().label(),
                wallSeconds(),
                simulation.seconds(),
                warnings,
                bodies,
                plan.invocation().command(),
                plan.invocation().overrides(),
                model.drawing().dim() == 2 ? model.input().reductions().choice().label() : null,
                model.input().reductions().levels(),
                model.statics().map(StaticSolver::iterations).orElse(0L));
    }

    /** Whether a folder's summary says that its run finished. */
    static boolean saysFinished(Path folder) {
        try {
            return new ObjectMapper()
                    .readTree(folder.resolve(OutputFolder.SUMMARY).toFile())
                    .path("status")
                    .asText()
                    .equals("finished");
        } catch (IOException missingOrDamaged) {
            return false;
        }
    }
}
