package spall.simulation.run;

import java.util.Locale;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.integrators.Breakdown;
import spall.systems.probes.Diagnosis;

/** Explains a {@link Breakdown}, and leaves the bodies' snapshots showing the state at which it came. */
final class FailureReport {
    private FailureReport() {}

    /** The message for the user. Every rank must call it. */
    static String of(Simulation simulation, Breakdown breakdown) {
        Model model = simulation.model();
        int index = model.bodies().stream().map(AssembledBody::mk).toList().indexOf(breakdown.mk());
        AssembledBody body = model.bodies().get(index);
        Schedule schedule = model.observation(true);
        Diagnosis diagnosis = new Diagnosis(model.stepper().extremes().get(index), breakdown.symptom(), schedule);
        model.stepper().observe(schedule.compile(simulation.backend(), Backend.Pace.OCCASIONAL));
        Diagnosis.Particle worst = diagnosis.worst(simulation.backend());
        String symptom =
                switch (breakdown.symptom()) {
                    case NOT_FINITE -> "has a force or velocity that is not a number";
                    case INVERTED -> "has turned inside out";
                    case COLLAPSED_STEP -> "has made the time step collapse";
                };
        Point X = worst.position();
        return String.format(
                Locale.ROOT,
                "%s: the simulation failed at step %d, t = %.6g s: particle %d of body %d, which started at (%.6g, %.6g, %.6g), %s. %s. The last frame shows this state",
                body.card().position(),
                model.stepper().steps(),
                model.stepper().time(),
                worst.id(),
                body.mk(),
                X.x(),
                X.y(),
                X.z(),
                symptom,
                cause(model, body, breakdown.symptom()));
    }

    private static String cause(Model model, AssembledBody body, Breakdown.Symptom symptom) {
        double limit = Math.max(model.timeStep().limit(), model.timeStep().stableAtRest());
        if (model.input().timestep().orElse(0) > model.timeStep().limit()) {
            return String.format(
                    Locale.ROOT,
                    "The likely cause is the fixed timestep, as the stable limit is %.3g s at most; lower or remove it",
                    limit);
        }
        if (symptom == Breakdown.Symptom.NOT_FINITE) {
            return "The likely cause is an expression or a material that gives no number there; check roots, logarithms and divisions";
        }
        String advice = body.solid().material().givesWayUnderCompression()
                ? "try a smaller --cfl, or constitmodel 2, since "
                        + body.solid().material().name() + " gives way under strong compression"
                : "try more artvisc or hourglass, a finer spacing or a smaller --cfl";
        return "The likely cause is a load or speed that crushes the material; check its size and units. Otherwise, "
                + advice;
    }
}
