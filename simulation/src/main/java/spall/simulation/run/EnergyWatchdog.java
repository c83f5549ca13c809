package spall.simulation.run;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import spall.engine.ecs.Uniform;
import spall.simulation.assembly.Model;
import spall.systems.integrators.Breakdown;
import spall.systems.integrators.Stepper;
import spall.systems.physics.BalanceTerm;
import spall.systems.solid.Solid;

/**
 * Warns, once each, of energy from nowhere, of a fixed step that has become unstable, and of what the physics has seen. It
 * ends a run that is ruined.
 */
final class EnergyWatchdog {
    /** The share of the energy that may be unexplained. */
    private static final double SURPLUS = 0.05;

    /** A run is ruined once it holds this many times the most that it was given. */
    private static final double RUIN = 10;

    /** The same under a fixed step that is known to be too long. */
    private static final double RUIN_BY_STEP = 1.5;

    /** Energy is round-off below that of this strain in every body. */
    private static final double NOISE_STRAIN = 1e-7;

    private final Model model;
    private final Consumer<String> warn;

    private final Uniform initial = new Uniform("initial energy");
    private final Uniform largest = new Uniform("largest energy");

    /** Energy may come and go again between two output times, and leave its round-off behind. */
    private final Uniform mostSupplied;

    private final double noise;
    private boolean warnedOfEnergy;
    private boolean warnedOfStep;
    private final Set<String> passedOn = new HashSet<>();

    EnergyWatchdog(Model model, Consumer<String> warn) {
        this.model = model;
        this.warn = warn;
        this.mostSupplied = model.stepper().mostSupplied();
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
        return List.of(initial, largest, mostSupplied);
    }

    /** Passes on what the physics has newly seen. */
    void relay() {
        model.physics().parts().stream()
                .flatMap(part -> part.warnings().stream())
                .filter(passedOn::add)
                .forEach(warning -> warn.accept(model.input().file() + ": warning: " + warning));
    }

    /** Judges the last observation, and throws a {@link Breakdown} if the run is ruined. */
    void inspect() {
        relay();
        double held = model.books().total(BalanceTerm.Role.HELD);
        double supplied = model.books().total(BalanceTerm.Role.SUPPLIED);
        Stepper stepper = model.stepper();
        if (stepper.steps() == 0) {
            initial.set(held);
        }
        double given = initial.get() + Math.max(mostSupplied.get(), Math.abs(supplied));
        largest.set(Math.max(largest.get(), Math.max(held, given)));
        double surplus = held - supplied - initial.get();
        // A sudden load is off by about a step's work, which is much only in the first few steps.
        double early = 4.0 / (double) (stepper.steps() + 1);
        if (!warnedOfEnergy && surplus > (SURPLUS + early) * largest.get() + noise) {
            warnedOfEnergy = true;
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s: warning: at t = %.4g s, %.0f%% of the energy has come from nowhere. %s",
                    model.input().file(),
                    stepper.time(),
                    100 * surplus / largest.get(),
                    Advice.onEnergy(model)));
        }
        boolean tooLong = model.input().timestep().orElse(0) > model.timeStep().limit();
        if (!warnedOfStep && tooLong) {
            warnedOfStep = true;
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s: warning: at t = %.4g s the stable limit has fallen to %.3g s, below the timestep; lower it",
                    model.input().timestepPosition(),
                    stepper.time(),
                    model.timeStep().limit()));
        }
        // An unstable viscosity books what it creates as a negative loss, so the sum alone may look sound.
        double present =
                Math.max(held, model.books().total("Kinetic") + model.books().total("Strain"));
        if (!(present <= (tooLong ? RUIN_BY_STEP + early : RUIN) * given + noise)) {
            throw new Breakdown(fastest(), Breakdown.Symptom.EXPLODED);
        }
    }

    private Solid fastest() {
        return model.stepper().extremes().stream()
                .max(Comparator.comparingDouble(
                        body -> body.speed() / body.dynamics().solid().waveSpeed()))
                .orElseThrow()
                .dynamics()
                .solid();
    }
}
