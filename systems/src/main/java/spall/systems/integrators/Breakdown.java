package spall.systems.integrators;

import java.io.Serial;
import spall.systems.solid.Solid;

/** The simulation cannot go on. Every rank finds so in the same step. */
public final class Breakdown extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** What was seen. */
    public enum Symptom {
        NOT_FINITE,
        INVERTED,
        COLLAPSED_STEP,
        /** The bodies hold far more energy than they were given. */
        EXPLODED,
        /** A fixed step is longer than the whole run. */
        OVERLONG_STEP,
        /** A static solver finds none beyond the present load. */
        NO_EQUILIBRIUM
    }

    private final int mk;
    private final Symptom symptom;

    public Breakdown(Solid body, Symptom symptom) {
        super(symptom + " in " + body.archetype());
        this.mk = body.mk();
        this.symptom = symptom;
    }

    public int mk() {
        return mk;
    }

    public Symptom symptom() {
        return symptom;
    }
}
