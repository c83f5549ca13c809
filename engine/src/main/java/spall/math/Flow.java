package spall.math;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import spall.engine.graph.Algebra;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;

/** Loops and branches that each particle takes on its own. */
public final class Flow {
    private Flow() {}

    /**
     * Applies {@code step} while {@code proceed} holds, at most {@code limit} times. Both functions are called while
     * the formula is recorded, not on each turn. Keep a step under about 400 operations, or it runs without SIMD.
     */
    public static List<Scalar> iterate(
            List<Scalar> start,
            int limit,
            Function<List<Scalar>, Condition> proceed,
            UnaryOperator<List<Scalar>> step) {
        return Loop.trace(start, limit, proceed, step);
    }

    /** The same for a record of scalars, vectors, tensors and other such records. */
    public static <R extends Record> R iterate(
            R start, int limit, Function<R, Condition> proceed, UnaryOperator<R> step) {
        return Records.like(
                start,
                Loop.trace(
                        Records.flatten(start),
                        limit,
                        values -> proceed.apply(Records.like(start, values)),
                        values -> Records.flatten(step.apply(Records.like(start, values)))));
    }

    /**
     * Selects between two lists of values, like {@link Condition#select}, but skips whatever only {@code ifTrue} needs
     * where no particle of a SIMD block takes it.
     */
    public static List<Scalar> when(Condition condition, List<Scalar> ifTrue, List<Scalar> ifFalse) {
        if (ifTrue.size() != ifFalse.size()) {
            throw new IllegalArgumentException("both branches must give as many values");
        }
        List<Scalar> chosen = new ArrayList<>();
        for (int k = 0; k < ifTrue.size(); k++) {
            chosen.add(Algebra.apply(Op.WHEN, Node.of(condition), Node.of(ifTrue.get(k)), Node.of(ifFalse.get(k))));
        }
        return List.copyOf(chosen);
    }

    /** The same for two records of scalars, vectors, tensors and other such records. */
    public static <R extends Record> R when(Condition condition, R ifTrue, R ifFalse) {
        return Records.like(ifTrue, when(condition, Records.flatten(ifTrue), Records.flatten(ifFalse)));
    }
}
