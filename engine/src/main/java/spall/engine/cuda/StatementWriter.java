package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Column;
import spall.engine.graph.Graphs;
import spall.engine.graph.Interpolation;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.layout.Layout;

/**
 * Writes the statements for steps, and knows which variables hold their nodes. One instance is one pair of braces. Slots
 * stay integers while they are only loaded, compared, chosen between and added to.
 */
final class StatementWriter {
    /** A variable, a literal or an entry of an array. A condition counts as having its writer's type. */
    record Value(String text, DeviceType type) {}

    /** What a kind of function can read. */
    interface Inputs {
        /** Where a leaf is, for arithmetic in some type. */
        Value locate(Node leaf, DeviceType arithmetic);

        /** Writes one loop over the bonds, and defines its sums in the writer. */
        default void sum(List<Node> sums, StatementWriter writer) {
            throw new IllegalArgumentException("this function has no bonds");
        }
    }

    /** Binary search, as {@link Interpolation} does it on the host. */
    static final String LOOK_UP = """
            #ifndef SPALL_LOOK_UP
            #define SPALL_LOOK_UP
            // Each row has x, y and the slope.
            static __device__ __forceinline__ double look_up(const double *rows, int count, double at) {
                if (!(at >= rows[0])) return at < rows[0] ? rows[1] : at;
                int low = 0;
                for (int high = count; high - low > 1;) {
                    const int middle = (low + high) / 2;
                    if (at < rows[3 * middle]) high = middle;
                    else low = middle;
                }
                const double *row = rows + 3 * low;
                return low == count - 1 ? row[1] : (at - row[0]) * row[2] + row[1];
            }
            #endif

            """;

    private final Listing code;
    private final Signature signature;
    private final Inputs inputs;
    private final DeviceType arithmetic;
    private final Map<Node, Value> known = new HashMap<>();
    private final Map<Node, List<Value>> loops = new HashMap<>();

    StatementWriter(Listing code, Signature signature, Inputs inputs, DeviceType arithmetic) {
        this.code = code;
        this.signature = signature;
        this.inputs = inputs;
        this.arithmetic = arithmetic;
    }

    /** The variable or literal for a node that has been computed, or for a leaf, which is loaded if need be. */
    String get(Node node) {
        if (node.op() == Op.CONSTANT) {
            return CudaText.number(node.value(), arithmetic);
        }
        Value value = value(node);
        return arithmetic.convert(value.text, value.type);
    }

    /** The same as an int. */
    String integer(Node node) {
        Value value = value(node);
        return DeviceType.INT.convert(value.text, value.type);
    }

    /** The entry of a column in the slot that a node gives. */
    String entry(Column column, Node slot) {
        return signature.column(column) + "[" + integer(slot) + "]";
    }

    /** Gives a node a variable of its own, in the writer's type unless it is an integer. */
    void define(Node node, Value value) {
        DeviceType type = value.type == DeviceType.INT ? DeviceType.INT : arithmetic;
        boolean condition = node.op().isCondition();
        String name = code.declare(
                "const " + (condition ? "bool" : type.text),
                condition ? "b" : type == DeviceType.INT ? "i" : "v",
                type.convert(value.text, value.type));
        known.put(node, new Value(name, type));
    }

    /** Lets a leaf stand for a node of a writer in double precision. */
    void adopt(Node leaf, Node node, StatementWriter outer) {
        if (node.op().isCondition() || arithmetic == outer.arithmetic) {
            known.put(leaf, new Value(outer.get(node), arithmetic));
        } else {
            define(leaf, new Value(outer.get(node), outer.arithmetic));
        }
    }

    void run(List<PlanStep> steps) {
        for (PlanStep step : steps) {
            switch (step) {
                case PlanStep.Compute(Node node) -> define(node, compute(node));
                case PlanStep.Guard guard -> guard(guard);
                case PlanStep.Iterate iterate -> iterate(iterate);
                case PlanStep.Bonds(List<Node> sums) -> inputs.sum(sums, this);
            }
        }
    }

    /** A writer for braces within this one's. */
    StatementWriter inner() {
        StatementWriter inner = new StatementWriter(code, signature, inputs, arithmetic);
        inner.known.putAll(known);
        inner.loops.putAll(loops);
        return inner;
    }

    private Value value(Node node) {
        if (node.op() == Op.TRUTH) {
            return new Value(Boolean.toString(node.is(1)), arithmetic);
        }
        if (node.isConstant()) {
            return isSlotSized(node.value())
                    ? new Value(Integer.toString((int) node.value()), DeviceType.INT)
                    : new Value(get(node), arithmetic);
        }
        if (!known.containsKey(node)) {
            define(node, inputs.locate(node, arithmetic));
        }
        return requireNonNull(known.get(node));
    }

    /** Whether a number is whole, and so small that a few such add up to an int. */
    static boolean isSlotSized(double value) {
        return value == Math.rint(value) && Math.abs(value) <= Layout.MOST_SLOTS;
    }

    private Value compute(Node node) {
        return switch (node.op()) {
            case RESULT -> requireNonNull(loops.get(node.arg(0))).get((Integer) node.payload());
            case GATHER -> {
                Column column = (Column) node.payload();
                yield new Value(entry(column, node.arg(0)), DeviceType.of(column));
            }
            case INTERPOLATE -> {
                double[] rows = ((Interpolation) node.payload()).rows();
                String table = signature.table("look-up", rows, DeviceType.DOUBLE);
                yield new Value(
                        "look_up(" + table + ", " + rows.length / 3 + ", " + get(node.arg(0)) + ")", arithmetic);
            }
            default -> operation(node);
        };
    }

    private Value operation(Node node) {
        List<Node> numbers =
                switch (node.op()) {
                    case LT, LE, EQ -> node.args();
                    case SELECT, WHEN -> node.args().subList(1, 3);
                    // A longer chain of sums could overflow.
                    case ADD -> node.args().stream().allMatch(Node::isLeaf) ? node.args() : List.of();
                    default -> List.of();
                };
        boolean whole = numbers.stream().anyMatch(arg -> !arg.isConstant())
                && numbers.stream().allMatch(arg -> value(arg).type == DeviceType.INT);
        List<String> args = node.args().stream()
                .map(arg -> whole && numbers.contains(arg) ? integer(arg) : get(arg))
                .toList();
        return new Value(
                CudaText.operation(node.op(), args, arithmetic),
                whole && !node.op().isCondition() ? DeviceType.INT : arithmetic);
    }

    private void guard(PlanStep.Guard guard) {
        StatementWriter inside = inner();
        for (Node result : guard.results()) {
            String name = result.op().isCondition()
                    ? code.declare("bool", "g", "false")
                    : code.declare(arithmetic.text, "g", CudaText.number(0, arithmetic));
            known.put(result, new Value(name, arithmetic));
        }
        code.block("if (" + get(guard.condition()) + ")", () -> {
            inside.run(guard.body());
            guard.results().forEach(result -> code.line(get(result) + " = " + inside.get(result) + ";"));
        });
    }

    private void iterate(PlanStep.Iterate step) {
        Loop loop = Loop.of(step.loop());
        List<Node> next = Loop.next(step.loop());
        List<Value> state = new ArrayList<>();
        for (Node start : Loop.start(step.loop())) {
            // A walk along a linked list.
            boolean whole = next.get(state.size()).payload() instanceof Column column
                    && column.holdsSlots()
                    && value(start).type == DeviceType.INT;
            DeviceType type = whole ? DeviceType.INT : arithmetic;
            state.add(new Value(code.declare(type.text, "state", whole ? integer(start) : get(start)), type));
        }
        List<Node> read = Graphs.order(step.loop().args());
        String turn = code.fresh("turn");
        code.line("#pragma unroll 1");
        code.block("for (int " + turn + " = 0; " + turn + " < " + loop.limit() + "; " + turn + "++)", () -> {
            StatementWriter inside = inner();
            // Copies, because one next value may be another's present one.
            for (int k = 0; k < state.size(); k++) {
                if (read.contains(loop.state().get(k))) {
                    inside.define(loop.state().get(k), state.get(k));
                }
            }
            inside.run(step.test());
            code.line("if (!" + inside.get(Loop.proceed(step.loop())) + ") break;");
            inside.run(step.body());
            for (int k = 0; k < state.size(); k++) {
                String value =
                        state.get(k).type == DeviceType.INT ? inside.integer(next.get(k)) : inside.get(next.get(k));
                code.line(state.get(k).text + " = " + value + ";");
            }
        });
        loops.put(step.loop(), state);
    }
}
