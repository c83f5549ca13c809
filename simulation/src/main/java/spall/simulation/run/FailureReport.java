package spall.simulation.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.systems.integrators.Breakdown;
import spall.systems.physics.TableColumns;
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
        if (breakdown.symptom() == Breakdown.Symptom.OVERLONG_STEP) {
            return String.format(
                    Locale.ROOT,
                    "%s: the simulation failed at its start: the fixed timestep of %.3g s is longer than the whole run of %.3g s. %s",
                    model.input().timestepPosition(),
                    model.input().timestep().orElseThrow(),
                    model.input().timeMax(),
                    cause(model, index, breakdown.symptom()));
        }
        Diagnosis.Particle worst = diagnosis.worst(simulation.backend());
        if (breakdown.symptom() == Breakdown.Symptom.NO_EQUILIBRIUM) {
            return noEquilibrium(simulation, body, worst.position());
        }
        String symptom =
                switch (breakdown.symptom()) {
                    case NOT_FINITE -> "has a force or velocity that is not a number";
                    case INVERTED -> "has turned inside out";
                    case COLLAPSED_STEP -> "has made the time step collapse";
                    case EXPLODED, OVERLONG_STEP, NO_EQUILIBRIUM ->
                        "moves the most, and the run holds far more energy than it was given";
                };
        IntStream.range(0, model.bodies().size())
                .forEach(b -> model.snapshots().get(b).markFailure(b == index ? worst.id() : -1));
        Point X = worst.position();
        return String.format(
                Locale.ROOT,
                "%s: the simulation failed at step %d, t = %.6g s: particle %d of body %d, which started at (%.6g, %.6g, %.6g), %s. %s. The last frame shows this state, and its array Failed marks the bad particles",
                body.card().position(),
                model.stepper().steps(),
                model.stepper().time(),
                worst.id(),
                body.mk(),
                X.x(),
                X.y(),
                X.z(),
                symptom,
                cause(model, index, breakdown.symptom()));
    }

    private static String noEquilibrium(Simulation simulation, AssembledBody body, Point strained) {
        Model model = simulation.model();
        model.physics().parts().forEach(part -> part.collect(simulation.backend()));
        Map<String, Double> forces = new LinkedHashMap<>();
        for (TableColumns columns : model.tables().getOrDefault("Loads.csv", List.of())) {
            double[] values = columns.values().get();
            IntStream.range(0, values.length)
                    .filter(k -> columns.names().get(k).matches(".*\\.F[xyz]"))
                    .forEach(k -> forces.put(columns.names().get(k), values[k]));
        }
        double largest = forces.values().stream().mapToDouble(Math::abs).max().orElse(0);
        String loads = forces.entrySet().stream()
                .filter(force -> Math.abs(force.getValue()) > 0.01 * largest)
                .limit(6)
                .map(force -> String.format(Locale.ROOT, "%s is %.5g", force.getKey(), force.getValue()))
                .collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "%s: there is no equilibrium beyond the load at t = %.5g%s. Body %d gives way, and is most strained at %s. %s. The rows before are kept, and the last frame shows the last equilibrium",
                model.input().statics().orElseThrow().position(),
                model.stepper().time(),
                loads.isEmpty() ? "" : ", where " + loads,
                body.mk(),
                strained.brief(),
                cause(model, 0, Breakdown.Symptom.NO_EQUILIBRIUM));
    }

    private static String cause(Model model, int body, Breakdown.Symptom symptom) {
        return switch (symptom) {
            case NOT_FINITE ->
                Advice.onFixedStep(model)
                        .filter(_ -> model.stepper().steps() > 0)
                        .orElse(
                                "The likely cause is an expression or a material that gives no number there; check roots, logarithms and divisions");
            case INVERTED, COLLAPSED_STEP -> Advice.onCollapse(model, body);
            case EXPLODED -> Advice.onEnergy(model);
            case NO_EQUILIBRIUM ->
                model.stepper().steps() == 0
                        ? "Let loads and displacements grow from zero with t, and check their sizes and units"
                        : "The load is past what the part can bear, or it has come loose. To follow it further, prescribe a displacement in place of the force, or run without <static>";
            case OVERLONG_STEP -> "Lower the timestep, or remove it to let the step adapt";
        };
    }
}
