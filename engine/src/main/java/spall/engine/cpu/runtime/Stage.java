package spall.engine.cpu.runtime;

/**
 * One flat loop of a kernel, as generated code. Stages are kept small because the JIT compiler boxes the vectors of a
 * method that outgrows its inlining budget; values pass from one to the next through scratch memory. It is a class,
 * since a call through an interface with many implementations takes longer than a short stage.
 */
public abstract class Stage {
    protected Stage() {}

    /**
     * Runs the slots that a cursor points to. Addresses and tables are arguments rather than constants, so that one
     * class, compiled once, serves every column and body that needs the same arithmetic and spaces its columns alike.
     *
     * @param patterns for each block, the byte offset of each bond's weights; empty unless the stage goes bond by bond
     */
    public abstract void run(long[] addresses, int[][] tables, int[][] patterns, double[] arguments, TileCursor cursor);
}
