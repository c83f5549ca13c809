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
        COLLAPSED_STEP
    }

    private final int mk;
    private final Symptom symptom;

    Breakdown(Solid body, Symptom symptom) {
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
