package spall.simulation.run;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import spall.engine.ecs.Uniform;
import spall.simulation.assembly.Model;
import spall.systems.integrators.Stepper;
import spall.systems.physics.BalanceTerm;

/** Warns, once each, of energy from nowhere, of a fixed step that has become unstable, and of what the physics has seen. */
final class EnergyWatchdog {
    /** The share of the energy held that may be unexplained. */
    private static final double SURPLUS = 0.05;

    /** Energy is round-off below that of this strain in every body. */
    private static final double NOISE_STRAIN = 1e-7;

    private final Model model;
    private final Consumer<String> warn;
    private final Uniform initial = new Uniform("initial energy");
    private final Uniform largest = new Uniform("largest energy");
    private final double noise;
    private boolean warnedOfEnergy;
    private boolean warnedOfStep;
    private final Set<String> passedOn = new HashSet<>();

    EnergyWatchdog(Model model, Consumer<String> warn) {
        this.model = model;
        this.warn = warn;
        this.noise = model.bodies().stream()
                .mapToDouble(body -> body.solid().material().longitudinalModulus()
                        * NOISE_STRAIN
                        * NOISE_STRAIN
                        * Math.pow(body.solid().dx(), body.solid().dim())
                        * (double) body.particles())
                .sum();
        this.warnedOfStep =
                model.input().timestep().orElse(0) > model.timeStep().stableAtRest();
    }

    /** What a checkpoint must keep. */
    List<Uniform> carried() {
        return List.of(initial, largest);
    }

    void inspect() {
        model.physics().parts().stream().flatMap(part -> part.warnings().stream()).filter(passedOn::add)
                .forEach(warning -> warn.accept(model.input().file() + ": warning: " + warning));
        double held = model.books().total(BalanceTerm.Role.HELD);
        Stepper stepper = model.stepper();
        if (stepper.steps() == 0) {
            initial.set(held);
        }
        largest.set(Math.max(largest.get(), held));
        double surplus = held - model.books().total(BalanceTerm.Role.SUPPLIED) - initial.get();
        // A sudden load is off by about a step's work, which is much only in the first few steps.
        double allowed = (SURPLUS + 4.0 / (double) (stepper.steps() + 1)) * largest.get() + noise;
        if (!warnedOfEnergy && surplus > allowed) {
            warnedOfEnergy = true;
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s: warning: at t = %.4g s, %.0f%% of the energy has come from nowhere; the run may be unstable, so try a smaller --cfl",
                    model.input().file(),
                    stepper.time(),
                    100 * surplus / largest.get()));
        }
        if (!warnedOfStep
                && model.input().timestep().orElse(0) > model.timeStep().limit()) {
            warnedOfStep = true;
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s: warning: at t = %.4g s the stable limit has fallen to %.3g s, below the timestep; lower it",
                    model.input().timestepPosition(),
                    stepper.time(),
                    model.timeStep().limit()));
        }
    }
}
