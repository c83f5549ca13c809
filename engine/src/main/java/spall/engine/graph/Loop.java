package spall.engine.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import spall.math.Condition;
import spall.math.Scalar;

/**
 * The payload of a {@link Op#LOOP} node, whose arguments are the starting values, the next values and the condition.
 *
 * @param state the variables that stand for the current values
 */
public record Loop(List<Node> state, int limit) {
    public static List<Scalar> trace(
            List<Scalar> start,
            int limit,
            Function<List<Scalar>, Condition> proceed,
            UnaryOperator<List<Scalar>> step) {
        List<Scalar> values = List.copyOf(start);
        int left = limit;
        // A loop over constants runs here, so that a whole formula can fold to a number.
        while (left > 0 && Node.of(values).stream().allMatch(Node::isConstant)) {
            Node condition = Node.of(proceed.apply(values));
            if (condition.is(0)) {
                return values;
            }
            if (!condition.isConstant() || !Node.of(step.apply(values)).stream().allMatch(Node::isConstant)) {
                break;
            }
            values = List.copyOf(step.apply(values));
            left--;
        }
        if (left <= 0) {
            return values;
        }
        List<Scalar> state = Variable.fresh("state", start.size());
        List<Node> args = new ArrayList<>(Node.of(values));
        args.addAll(Node.of(step.apply(state)));
        if (args.size() != 2 * start.size()) {
            throw new IllegalArgumentException("a loop's step must give as many values as it takes");
        }
        args.add(Node.of(proceed.apply(state)));
        Node loop = Node.intern(Op.LOOP, new Loop(Node.of(state), left), args);
        return IntStream.range(0, start.size())
                .<Scalar>mapToObj(k -> Node.intern(Op.RESULT, k, List.of(loop)))
                .toList();
    }

    public static Loop of(Node loop) {
        return (Loop) loop.payload();
    }

    public static List<Node> start(Node loop) {
        return loop.args().subList(0, of(loop).state.size());
    }

    public static List<Node> next(Node loop) {
        return loop.args().subList(of(loop).state.size(), loop.args().size() - 1);
    }

    public static Node proceed(Node loop) {
        return loop.args().getLast();
    }
}
