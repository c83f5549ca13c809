package spall.bench.work;

/** A piece of work that both Spall and the baseline can do. */
public enum TimedPart {
    STEP,
    GRADIENT,
    STRESS,
    PHASE_FIELD,
    FORCE,
    VISCOSITY,
    INTEGRATOR,
    EXPRESSION,
    SET_UP,
    VTP_FRAME,
    LEGACY_FRAME;

    /**
     * After how many runs the state is put back. That keeps the load the same however fast a side is, and keeps the
     * particles yielding, which under the stress alone they do only once.
     */
    int period() {
        return this == STRESS ? 1 : 8;
    }
}
