package spall.engine.cuda;

/**
 * Chooses how many runs to queue before waiting. Those behind a halt are launched for nothing, so it expects halts to
 * keep their last distance. It has no effect on any result.
 */
final class BatchLength {
    private static final int LEAST = 16;
    private static final int MOST = 256;

    /** A batch works on no more slots than this in all, so that the host soon sees an interrupt. */
    private static final long MOST_SLOTS = 1L << 28;

    private final long longest;
    private long interval;
    private long sinceHalt;

    /** One run works on so many slots in all its kernels. */
    BatchLength(long slots) {
        longest = Math.clamp(MOST_SLOTS / Math.max(1, slots), 1, MOST);
    }

    int next(long most) {
        long wanted = sinceHalt < interval
                ? interval - sinceHalt
                : Math.max(Math.min(LEAST, sinceHalt + 1), sinceHalt - interval);
        return (int) Math.min(Math.min(most, longest), wanted);
    }

    void note(int runs, boolean halted) {
        sinceHalt += runs;
        if (halted) {
            interval = sinceHalt;
            sinceHalt = 0;
        }
    }
}
