package spall.engine.cpu.emit;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.BitRecipe;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.layout.Shared;

/** Writes the code for nodes, and knows which locals hold them. One instance is one lexical scope. */
public final class ValueEmitter {
    /** Tells how to push a value that a scope cannot work out for itself, or gives null if it does not know either. */
    @FunctionalInterface
    public interface Supply {
        @Nullable
        Runnable find(Node node);
    }

    private static final ClassDesc OP = ClassDesc.of(Op.class.getName());

    private final StageEmitter emitter;
    private final CodeBuilder code;
    private final Lanes lanes;
    private final Supply supply;
    private final Map<Object, Runnable> known;

    private ValueEmitter(StageEmitter emitter, Supply supply, Map<Object, Runnable> known) {
        this.emitter = emitter;
        this.code = emitter.code;
        this.lanes = emitter.lanes;
        this.supply = supply;
        this.known = known;
    }

    public ValueEmitter(StageEmitter emitter, Supply supply) {
        this(emitter, supply, new HashMap<>());
    }

    /** The outermost scope of a stage that finds earlier stages' values in scratch slots. */
    public static ValueEmitter importing(StageEmitter emitter, Map<Node, ScratchSlot> imports) {
        return new ValueEmitter(emitter, node -> {
            ScratchSlot slot = imports.get(node);
            if (slot == null) {
                return null;
            }
            Runnable load = () -> emitter.load(slot.real(), emitter.at.slot(slot));
            return node.op().isCondition()
                    ? () -> emitter.lanes.apply(emitter.code, Op.LT, List.of(constant(emitter, 0), load))
                    : load;
        });
    }

    public static Runnable constant(StageEmitter emitter, double value) {
        Runnable push = broadcast(emitter, value);
        return emitter.lanes.count() == 1 ? push : emitter.invariant(value, TypeKind.REFERENCE, push);
    }

    private static Runnable broadcast(StageEmitter emitter, double value) {
        return () -> emitter.lanes.broadcast(emitter.code, () -> emitter.code.loadConstant(value));
    }

    public ValueEmitter inner(Supply more) {
        Supply both = node -> Optional.ofNullable(more.find(node)).orElse(supply.find(node));
        return new ValueEmitter(emitter, both, new HashMap<>(known));
    }

    /** How to push a node that has been computed, or that can be loaded. */
    public Runnable get(Node node) {
        if (node.op() == Op.CONSTANT) {
            return constant(emitter, node.value());
        }
        if (node.payload() instanceof Source.Argument(int k)) {
            return emitter.invariant(
                    node, lanes.kind(false), () -> lanes.broadcast(code, () -> emitter.pushArgument(k)));
        }
        if (!known.containsKey(node)) {
            Objects.requireNonNullElse(supply.find(node), () -> load(node)).run();
            keep(node);
        }
        return requireNonNull(known.get(node));
    }

    /** How to push a node as a number: a condition as 1 or 0. */
    Runnable number(Node node) {
        Runnable value = get(node);
        if (!node.op().isCondition()) {
            return value;
        }
        List<Runnable> args = List.of(value, constant(emitter, 1), constant(emitter, 0));
        return () -> lanes.apply(code, Op.SELECT, args);
    }

    public void run(List<PlanStep> steps) {
        for (PlanStep step : steps) {
            switch (step) {
                case PlanStep.Compute(Node node) -> compute(node);
                case PlanStep.Guard guard -> guard(guard);
                case PlanStep.Iterate iterate -> iterate(iterate);
                case PlanStep.Bonds _ ->
                    throw new IllegalArgumentException("a sum over bonds needs a stage of its own");
            }
        }
    }

    /** The address in a column of the slot that a node gives. One lane only. */
    Runnable addressIn(Column column, Node slot) {
        Runnable start = emitter.at.fixed(column, column.segment().address());
        Runnable index = get(slot);
        return () -> {
            start.run();
            index.run();
            code.d2l();
            emitter.at.addNumbers(column.real());
        };
    }

    /** The address of the block's record in a table. */
    Runnable record(Shared shared) {
        return known.computeIfAbsent(shared, _ -> {
            Runnable records = emitter.at.laneVectors(shared.records, Real.DOUBLE);
            emitter.pushEntryOfBlock(shared.recordOfBlock);
            code.loadConstant(Double.BYTES).imul();
            return emitter.at.plus(records, emitter.keep(TypeKind.INT));
        });
    }

    /** A local that code may assign again. */
    public final class Local {
        private final TypeKind kind;
        private final int local;

        Local(boolean condition, Runnable initial) {
            kind = lanes.kind(condition);
            local = code.allocateLocal(kind);
            set(initial);
        }

        public void set(Runnable value) {
            value.run();
            code.storeLocal(kind, local);
        }

        public void push() {
            code.loadLocal(kind, local);
        }

        public void store(Runnable address) {
            lanes.store(code, lanes.real(), address, this::push);
        }

        /** Adds a product. */
        public void accumulate(Runnable a, Runnable b) {
            if (emitter.context.target().fma()) {
                set(() -> lanes.apply(code, Op.FMA, List.of(a, b, this::push)));
            } else {
                add(() -> lanes.apply(code, Op.MUL, List.of(a, b)));
            }
        }

        public void add(Runnable term) {
            set(() -> lanes.apply(code, Op.ADD, List.of(term, this::push)));
        }
    }

    public Local accumulator() {
        return new Local(false, constant(emitter, 0));
    }

    /** An accumulator that starts from a number in memory. */
    public Local accumulatorAt(Runnable address) {
        return new Local(false, () -> lanes.load(code, lanes.real(), address));
    }

    /** Loads a number once, to stay in a register. If the JIT compiler saw a load, it would not fold the other operand's. */
    public void hold(Node node) {
        Runnable value = get(node);
        if (!node.isConstant() && !node.op().isCondition()) {
            pushOpaque(value);
            keep(node);
        }
    }

    /** Pushes a vector times one, which hides from the JIT compiler how it was made. */
    private void pushOpaque(Runnable value) {
        if (lanes.count() == 1) {
            value.run();
        } else {
            lanes.apply(code, Op.MUL, List.of(value, constant(emitter, 1)));
        }
    }

    private void keep(Node node) {
        known.put(node, emitter.keep(lanes.kind(node.op().isCondition())));
    }

    private void load(Node node) {
        switch (node.payload()) {
            case Double truth -> lanes.apply(code, Op.LT, List.of(constant(emitter, 0), constant(emitter, truth)));
            case Source.Own(Column column) -> lanes.load(code, column.real(), emitter.at.own(column));

            case Source.Slot _ -> {
                emitter.pushSlot();
                code.l2d();
            }
            case Source.Table(Shared shared, int field) -> {
                long bytes = (long) field * emitter.context.layout().lanes() * Double.BYTES;
                lanes.load(code, Real.DOUBLE, emitter.at.displaced(record(shared), bytes));
            }
            default -> throw new IllegalArgumentException(node + " is used where it has no value");
        }
    }

    private void compute(Node node) {
        switch (node.op()) {
            case RESULT ->
                get(Loop.of(node.arg(0)).state().get((Integer) node.payload())).run();
            case COPY -> get(node.arg(0)).run();
            case GATHER -> {
                Column column = (Column) node.payload();
                lanes.load(code, column.real(), addressIn(column, node.arg(0)));
            }
            case MANTISSA, EXPONENT, HALF_POWER_OF_TWO -> lanes.bits(code, BitRecipe.of(node.op()), get(node.arg(0)));
            case SQRT -> {
                // Short of registers, the JIT compiler would take the root again at each use.
                Runnable operand = get(node.arg(0));
                pushOpaque(() -> lanes.apply(code, Op.SQRT, List.of(operand)));
            }
            case POW, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> laneByLane(node);
            default ->
                lanes.apply(code, node.op(), node.args().stream().map(this::get).toList());
        }
        keep(node);
    }

    private void laneByLane(Node node) {
        Runnable first = emitter.at.scratch(ScratchLayout.temporary(0));
        Runnable second = emitter.at.scratch(ScratchLayout.temporary(1));
        lanes.store(code, Real.DOUBLE, first, get(node.arg(0)));
        lanes.store(code, Real.DOUBLE, second, get(node.args().getLast()));
        code.getstatic(OP, node.op().name(), OP);
        first.run();
        second.run();
        code.loadConstant(lanes.count());
        code.invokestatic(Lanes.SUPPORT, "map", MethodTypeDesc.of(CD_void, OP, CD_long, CD_long, CD_int));
        lanes.load(code, Real.DOUBLE, first);
    }

    /** Jumps if no lane holds a condition. */
    public void jumpUnlessAny(Runnable condition, Label target) {
        condition.run();
        lanes.any(code);
        code.ifeq(target);
    }

    private void guard(PlanStep.Guard guard) {
        List<Local> results = guard.results().stream().map(_ -> accumulator()).toList();
        Label skip = code.newLabel();
        jumpUnlessAny(get(guard.condition()), skip);
        ValueEmitter inside = inner(_ -> null);
        inside.run(guard.body());
        for (int k = 0; k < results.size(); k++) {
            results.get(k).set(inside.get(guard.results().get(k)));
            known.put(guard.results().get(k), results.get(k)::push);
        }
        code.labelBinding(skip);
    }

    /** Lanes that have finished keep their values, so a result does not depend on the rest of its block. */
    private void iterate(PlanStep.Iterate step) {
        Loop loop = Loop.of(step.loop());
        List<Local> state = new ArrayList<>();
        for (Node start : Loop.start(step.loop())) {
            // A constant from before the loop over blocks would be boxed here, once for each tile.
            state.add(new Local(false, start.op() == Op.CONSTANT ? broadcast(emitter, start.value()) : get(start)));
            known.put(loop.state().get(state.size() - 1), state.getLast()::push);
        }
        Label done = code.newLabel();
        emitter.countUpTo(emitter.counter(code::iconst_0), () -> code.loadConstant(loop.limit()), () -> {
            ValueEmitter turn = inner(_ -> null);
            turn.run(step.test());
            Runnable active = turn.get(Loop.proceed(step.loop()));
            jumpUnlessAny(active, done);
            turn.run(step.body());
            List<Runnable> next = new ArrayList<>();
            for (Node value : Loop.next(step.loop())) {
                lanes.apply(code, Op.SELECT, List.of(active, turn.get(value), state.get(next.size())::push));
                next.add(emitter.keep(lanes.kind(false)));
            }
            for (int k = 0; k < state.size(); k++) {
                state.get(k).set(next.get(k));
            }
        });
        code.labelBinding(done);
    }
}
