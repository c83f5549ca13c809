package spall.engine.ecs;

import spall.math.Scalar;

/**
 * A number that systems build up over their entities and the host then reads. Fixed chunks are combined in a fixed
 * order, so the result does not depend on the number of threads.
 */
public final class Reduction {
    /** How contributions combine. A maximum passes over NaN, and a sum keeps it. */
    public enum Kind {
        SUM(0),
        MAX(Double.NEGATIVE_INFINITY);

        private final double identity;

        Kind(double identity) {
            this.identity = identity;
        }

        public double identity() {
            return identity;
        }

        public double combine(double total, double term) {
            return this == SUM ? total + term : term > total ? term : total;
        }

        public Scalar combine(Scalar total, Scalar term) {
            return this == SUM ? total.plus(term) : term.max(total);
        }
    }

    private final String name;
    private final Kind kind;
    private final Uniform total;

    private Reduction(String name, Kind kind) {
        this.name = name;
        this.kind = kind;
        this.total = new Uniform(name);
        reset();
    }

    public static Reduction sum(String name) {
        return new Reduction(name, Kind.SUM);
    }

    public static Reduction max(String name) {
        return new Reduction(name, Kind.MAX);
    }

    public Kind kind() {
        return kind;
    }

    /** The result over all ranks, once a pipeline has reached a host step or its end. */
    public double get() {
        return total.get();
    }

    /** The result, for the formulas of rules. */
    public Scalar symbol() {
        return total.symbol();
    }

    /** Where the result is kept. */
    public Uniform total() {
        return total;
    }

    public void reset() {
        total.set(kind.identity);
    }

    public void add(double term) {
        total.set(kind.combine(total.get(), term));
    }

    @Override
    public String toString() {
        return name;
    }
}
