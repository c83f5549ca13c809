package spall.simulation.run;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.systems.forces.Formulation;
import spall.systems.integrators.Extremes;
import spall.systems.integrators.Stiffening;
import spall.systems.integrators.TimeStep;
import spall.systems.materials.Constitutive;
import spall.systems.stress.MaterialStress;

/** Names the likely cause of a run that goes wrong, with a remedy that works for this run's settings. */
final class Advice {
    private Advice() {}

    /** The sentence about a fixed step, if that is above the stable limit. */
    static Optional<String> onFixedStep(Model model) {
        double fixed = model.input().timestep().orElse(0);
        TimeStep step = model.timeStep();
        String cause = String.format(
                Locale.ROOT,
                "The likely cause is the fixed timestep of %.3g s on line %d, as the stable limit ",
                fixed,
                model.input().timestepPosition().line());
        if (fixed > step.stableAtRest()) {
            return Optional.of(cause
                    + String.format(
                            Locale.ROOT,
                            "is %.3g s at most; remove it to let the step adapt, or lower it",
                            step.stableAtRest()));
        }
        return fixed > step.limit()
                ? Optional.of(cause + "has fallen below it under the load; remove it to let the step adapt")
                : Optional.empty();
    }

    /** For energy that has come from nowhere. */
    static String onEnergy(Model model) {
        return onFixedStep(model).orElseGet(() -> {
            if (model.settings().formulation() == Formulation.REFERENCE) {
                return "The likely cause is the reference formulation, which does not conserve energy; try --formulation fitted, or "
                        + shorterStep(model);
            }
            return "The likely cause is a step that is too long for what happens; try " + shorterStep(model);
        });
    }

    /** For the b-th body, which has turned inside out or has made the step collapse. */
    static String onCollapse(Model model, int b) {
        return onFixedStep(model).orElseGet(() -> {
            Optional<String> limit = model.bodies().get(b).physics().stream()
                    .flatMap(part ->
                            part instanceof MaterialStress stress ? stress.limitReached().stream() : Stream.empty())
                    .findFirst();
            if (limit.isPresent()) {
                return "The likely cause is that " + limit.get() + "; check the load, the speed and the constants";
            }
            Constitutive material = model.bodies().get(b).solid().material();
            Extremes extremes = model.stepper().extremes().get(b);
            if (extremes.stiffening() > 10 * extremes.stretch()) {
                return "The likely cause is a load that stretches " + material.name()
                        + " until it locks; check its size and units, and the material's parameters";
            }
            String otherwise = material.givesWayUnderCompression()
                    ? "constitmodel 2, since " + material.name() + " gives way under strong compression"
                    : "more artvisc or hourglass, or a finer spacing";
            String load = "a load or speed that crushes the material; check its size and units. Otherwise, try ";
            return ignoresStiffness(model, b)
                    ? "The likely cause is a material that has stiffened too much for the CFL number, which --cfl auto would follow, or "
                            + load + otherwise
                    : "The likely cause is " + load + shorterStep(model) + ", or " + otherwise;
        });
    }

    private static String shorterStep(Model model) {
        if (model.input().timestep().isPresent()) {
            return "half the timestep";
        }
        if (IntStream.range(0, model.bodies().size()).anyMatch(b -> ignoresStiffness(model, b))) {
            return "--cfl auto, which follows a material that stiffens, or a smaller --cfl";
        }
        double cfl = model.bodies().stream()
                .map(AssembledBody::solid)
                .mapToDouble(body -> model.timeStep().atRest()
                        * body.waveSpeed()
                        / body.smoothing().h())
                .max()
                .orElseThrow();
        return String.format(Locale.ROOT, "--cfl %.2g", cfl / 2);
    }

    private static boolean ignoresStiffness(Model model, int b) {
        return Stiffening.concerns(model.bodies().get(b).solid())
                && !model.timeStep().heedsStiffness(b);
    }
}
