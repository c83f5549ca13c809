package spall.engine.cpu.interpret;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.runtime.StageSupport;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.layout.Shared;

/**
 * Assembles the instructions for nodes, and knows which registers hold them. Conditions are 1 or 0. In single precision
 * each result is rounded to a float, which gives the bits of the same operation on floats.
 */
final class RegisterScope {
    /** Assembles the load of a leaf into a register, or gives null if it does not know the leaf. */
    @FunctionalInterface
    interface Loader {
        @Nullable
        StripOperation find(Node leaf, Register into);
    }

    private final Assembler code;
    private final int lanes;
    private final Real real;
    private final Loader loader;
    private final Map<Node, Register> known;

    RegisterScope(Assembler code, int lanes, Real real, Loader loader, Map<Node, Register> known) {
        this.code = code;
        this.lanes = lanes;
        this.real = real;
        this.loader = loader;
        this.known = new HashMap<>(known);
    }

    /** The register of a node that has been computed, or that can be loaded. */
    Register get(Node node) {
        if (node.isConstant()) {
            return code.constant(real == Real.DOUBLE ? node.value() : (float) node.value());
        }
        Register register = known.get(node);
        if (register == null) {
            register = code.register();
            StripOperation load = loader.find(node, register);
            code.add(load != null ? load : load(node, register), register);
            known.put(node, round(register));
        }
        return register;
    }

    /** Computes some roots, of which any that are known already must be named. */
    List<Register> compute(List<Node> roots, List<Node> given) {
        run(new Planner(given).compute(roots).steps());
        return roots.stream().map(this::get).toList();
    }

    void put(Node node, Register register) {
        known.put(node, register);
    }

    void run(List<PlanStep> steps) {
        for (PlanStep step : steps) {
            switch (step) {
                case PlanStep.Compute(Node node) -> known.put(node, compute(node));
                case PlanStep.Guard guard -> guard(guard);
                case PlanStep.Iterate iterate -> iterate(iterate);
                case PlanStep.Bonds _ -> throw new IllegalArgumentException("a sum over bonds must be outermost");
            }
        }
    }

    /** A register of its own, with another's values in this scope's precision. */
    Register copy(Register from) {
        Register to = code.register();
        code.add(s -> System.arraycopy(s.get(from), 0, s.get(to), 0, s.count), from, to);
        return round(to);
    }

    /** Assembles one operation. The result may be one of the operands, and those that it does not take are ignored. */
    Register apply(Op op, Register r, Register a, Register b, Register c) {
        StripOperation instruction =
                switch (op) {
                    case ADD -> s -> StripLoops.add(s.get(r), s.get(a), s.get(b), s.count);
                    case SUB -> s -> StripLoops.subtract(s.get(r), s.get(a), s.get(b), s.count);
                    case MUL, AND -> s -> StripLoops.multiply(s.get(r), s.get(a), s.get(b), s.count);
                    case DIV -> s -> StripLoops.divide(s.get(r), s.get(a), s.get(b), s.count);
                    case NEG -> s -> StripLoops.negate(s.get(r), s.get(a), s.count);
                    case ABS -> s -> StripLoops.absolute(s.get(r), s.get(a), s.count);
                    case SQRT -> s -> StripLoops.root(s.get(r), s.get(a), s.count);
                    case LT -> s -> StripLoops.less(s.get(r), s.get(a), s.get(b), s.count);
                    case SELECT, WHEN -> s -> StripLoops.select(s.get(r), s.get(a), s.get(b), s.get(c), s.count);
                    case FMA ->
                        real == Real.DOUBLE
                                ? s -> StripLoops.multiplyAdd(s.get(r), s.get(a), s.get(b), s.get(c), s.count)
                                : s -> StripLoops.multiplyAddFloats(s.get(r), s.get(a), s.get(b), s.get(c), s.count);
                    default -> s -> StripLoops.evaluate(op, s.get(r), s.get(a), s.get(b), s.count);
                };
        code.add(instruction, r, a, b, c);
        return op == Op.FMA ? r : round(r);
    }

    /** Loads a column's values, at a distance in slots that may depend on the strip. */
    static StripOperation load(Column column, ToIntFunction<Strip> distance, Register into) {
        long address = column.segment().address();
        Real stored = column.real();
        return s -> StripLoops.load(
                s.get(into), 0, address + (s.slot + distance.applyAsInt(s)) * stored.bytes(), stored, s.count);
    }

    private Register round(Register register) {
        if (real == Real.SINGLE) {
            code.add(s -> StripLoops.narrow(s.get(register), s.get(register), s.count), register);
        }
        return register;
    }

    private StripOperation load(Node leaf, Register r) {
        return switch (leaf.payload()) {
            case Source.Own(Column column) -> load(column, _ -> 0, r);
            case Source.Argument(int k) -> s -> StripLoops.fill(s.get(r), s.arguments[k], s.count);
            case Source.Table(Shared table, int field) ->
                s -> StripLoops.loadRecords(s.get(r), table, field, (int) s.slot, lanes, s.count);
            case Source.Slot _ ->
                s -> {
                    for (int k = 0; k < s.count; k++) {
                        s.get(r)[k] = (double) (s.slot + k);
                    }
                };
            default -> throw new IllegalArgumentException(leaf + " is used where it has no value");
        };
    }

    private Register compute(Node node) {
        if (node.op() == Op.RESULT) {
            return get(Loop.of(node.arg(0)).state().get((Integer) node.payload()));
        }
        Register a = get(node.arg(0));
        if (node.op() == Op.COPY) {
            return a;
        }
        if (node.payload() instanceof Column column) {
            return gather(column, a);
        }
        Register b = get(node.arg(Math.min(1, node.args().size() - 1)));
        Register c = get(node.args().getLast());
        return apply(node.op(), code.register(), a, b, c);
    }

    private Register gather(Column column, Register slots) {
        long address = column.segment().address();
        Real stored = column.real();
        Register r = code.register();
        code.add(
                s -> {
                    for (int k = 0; k < s.count; k++) {
                        long at = address + ((long) s.get(slots)[k]) * stored.bytes();
                        s.get(r)[k] = stored == Real.DOUBLE ? StageSupport.loadDouble(at) : StageSupport.loadFloat(at);
                    }
                },
                slots,
                r);
        return r;
    }

    private RegisterScope inner() {
        return new RegisterScope(code, lanes, real, loader, known);
    }

    /** Where it is skipped, the results keep whatever their places held. */
    private void guard(PlanStep.Guard guard) {
        Register condition = get(guard.condition());
        RegisterScope inside = inner();
        StripOperation body = code.block(() -> {
            inside.run(guard.body());
            guard.results().forEach(result -> known.put(result, inside.get(result)));
        });
        code.addWhereAny(condition, body);
    }

    /** Entities that have finished keep their values, so a result does not depend on the rest of its strip. */
    private void iterate(PlanStep.Iterate step) {
        Loop loop = Loop.of(step.loop());
        List<Register> state =
                Loop.start(step.loop()).stream().map(start -> copy(get(start))).toList();
        for (int k = 0; k < state.size(); k++) {
            known.put(loop.state().get(k), state.get(k));
        }
        Register active = code.register();
        RegisterScope turn = inner();
        StripOperation once = code.repeated(() -> {
            turn.run(step.test());
            Register proceed = turn.get(Loop.proceed(step.loop()));
            apply(Op.AND, active, proceed, proceed, proceed);
            StripOperation body = code.block(() -> {
                turn.run(step.body());
                List<Register> next = Loop.next(step.loop()).stream()
                        .map(value -> copy(turn.get(value)))
                        .toList();
                for (int k = 0; k < state.size(); k++) {
                    apply(Op.SELECT, state.get(k), active, next.get(k), state.get(k));
                }
            });
            code.addWhereAny(active, body);
        });
        code.add(
                s -> {
                    int turns = 0;
                    do {
                        once.run(s);
                    } while (++turns < loop.limit() && StripLoops.any(s.get(active), s.count));
                },
                active);
    }
}
