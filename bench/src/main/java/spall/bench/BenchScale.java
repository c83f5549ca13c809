package spall.bench;

/**
 * How large the bodies are, and how long each is timed.
 *
 * @param edge that of the box
 * @param forks JVMs for each job; with none, all jobs share this one and the kernels that it has compiled
 * @param millis the least length of an iteration
 * @param calls of the loop in one run of a machine limit
 */
record BenchScale(int edge, int forks, int warmUps, int iterations, int millis, int calls) {
    static final BenchScale FULL = new BenchScale(64, 1, 3, 5, 600, 8192);
    static final BenchScale QUICK = new BenchScale(32, 0, 2, 3, 200, 4096);

    String describe() {
        return "JMH, " + (forks == 0 ? "all in one JVM" : "a fresh JVM for each figure") + ": the median of "
                + iterations + " iterations of at least " + millis + " ms, after " + warmUps
                + " to warm up; ± is half their range";
    }
}
