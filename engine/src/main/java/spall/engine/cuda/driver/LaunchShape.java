package spall.engine.cuda.driver;

/** The shape of a launch: a line of {@code blocks}, each a line of {@code threads}. */
public record LaunchShape(int blocks, int threads) {
    /** Returns the shortest line of blocks that has a thread for each item. The last block may have spare threads. */
    public static LaunchShape covering(long items, int threads) {
        return new LaunchShape(Math.toIntExact(Math.ceilDiv(items, threads)), threads);
    }
}
