package spall.engine.cpu;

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
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.BitRecipe;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Step;
import spall.engine.layout.Shared;

/** Writes the code for nodes, and knows which locals hold them. One instance is one lexical scope. */
final class Values {
    /** Pushes a value that this scope cannot work out for itself, and tells whether it could. */
    @FunctionalInterface
    interface Supply {
        boolean push(Node node);
    }

    private static final ClassDesc OP = ClassDesc.of(Op.class.getName());

    private final Assembly assembly;
    private final CodeBuilder code;
    private final Lanes lanes;
    private final Supply supply;
    private final Map<Object, Runnable> known;

    private Values(Assembly assembly, Supply supply, Map<Object, Runnable> known) {
        this.assembly = assembly;
        this.code = assembly.code;
        this.lanes = assembly.lanes;
        this.supply = supply;
        this.known = known;
    }

    Values(Assembly assembly, Supply supply) {
        this(assembly, supply, new HashMap<>());
    }

    /** The outermost scope of a stage that finds earlier stages' values in scratch slots. */
    static Values importing(Assembly assembly, Map<Node, Slot> imports) {
        return new Values(assembly, node -> {
            Slot slot = imports.get(node);
            if (slot == null) {
                return false;
            }
            Runnable load = () -> assembly.lanes.load(assembly.code, slot.real(), assembly.at.slot(slot));
            if (node.op().isCondition()) {
                assembly.lanes.apply(assembly.code, Op.LT, List.of(constant(assembly, 0), load));
            } else {
                load.run();
            }
            return true;
        });
    }

    static Runnable constant(Assembly assembly, double value) {
        Runnable push = broadcast(assembly, value);
        return assembly.lanes.count() == 1 ? push : assembly.invariant(value, TypeKind.REFERENCE, push);
    }

    private static Runnable broadcast(Assembly assembly, double value) {
        return () -> assembly.lanes.broadcast(assembly.code, () -> assembly.code.loadConstant(value));
    }

    Values inner(Supply more) {
        return new Values(assembly, node -> more.push(node) || supply.push(node), new HashMap<>(known));
    }

    /** How to push a node that has been computed, or that can be loaded. */
    Runnable get(Node node) {
        if (node.op() == Op.CONSTANT) {
            return constant(assembly, node.value());
        }
        if (node.payload() instanceof Source.Argument(int k)) {
            return assembly.invariant(
                    node, lanes.kind(false), () -> lanes.broadcast(code, () -> assembly.pushArgument(k)));
        }
        if (!known.containsKey(node)) {
            if (!supply.push(node)) {
                load(node);
            }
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
        List<Runnable> args = List.of(value, constant(assembly, 1), constant(assembly, 0));
        return () -> lanes.apply(code, Op.SELECT, args);
    }

    void run(List<Step> steps) {
        for (Step step : steps) {
            switch (step) {
                case Step.Compute(Node node) -> compute(node);
                case Step.Guard guard -> guard(guard);
                case Step.Iterate iterate -> iterate(iterate);
                case Step.Bonds _ -> throw new IllegalArgumentException("a sum over bonds needs a stage of its own");
            }
        }
    }

    /** The address in a column of the slot that a node gives. One lane only. */
    Runnable addressIn(Column column, Node slot) {
        Runnable start = assembly.at.fixed(column, column.segment().address());
        Runnable index = get(slot);
        return () -> {
            start.run();
            index.run();
            code.d2l();
            assembly.at.addNumbers(column.real());
        };
    }

    /** The address of the block's record in a table. */
    Runnable record(Shared shared) {
        return known.computeIfAbsent(shared, _ -> {
            Runnable records = assembly.at.laneVectors(shared.records, Real.DOUBLE);
            assembly.pushEntryOfBlock(shared.recordOfBlock);
            code.loadConstant(Double.BYTES).imul();
            return assembly.at.plus(records, assembly.keep(TypeKind.INT));
        });
    }

    /** A local that code may assign again. */
    final class Cell {
        private final TypeKind kind;
        private final int local;

        Cell(boolean condition, Runnable initial) {
            kind = lanes.kind(condition);
            local = code.allocateLocal(kind);
            set(initial);
        }

        void set(Runnable value) {
            value.run();
            code.storeLocal(kind, local);
        }

        void push() {
            code.loadLocal(kind, local);
        }

        void store(Runnable address) {
            lanes.store(code, lanes.real(), address, this::push);
        }

        /** Adds a product. */
        void accumulate(Runnable a, Runnable b) {
            if (assembly.context.target().fma()) {
                set(() -> lanes.apply(code, Op.FMA, List.of(a, b, this::push)));
            } else {
                add(() -> lanes.apply(code, Op.MUL, List.of(a, b)));
            }
        }

        void add(Runnable term) {
            set(() -> lanes.apply(code, Op.ADD, List.of(term, this::push)));
        }
    }

    Cell accumulator() {
        return new Cell(false, constant(assembly, 0));
    }

    /** One that goes on from a number in memory. */
    Cell accumulatorAt(Runnable address) {
        return new Cell(false, () -> lanes.load(code, lanes.real(), address));
    }

    /** Loads a number for many uses. The JIT compiler folds no second load into an instruction that uses a first. */
    void hold(Node node) {
        Runnable value = get(node);
        if (!node.isConstant() && !node.op().isCondition()) {
            disguise(value);
            keep(node);
        }
    }

    /** Pushes a value, but so that the JIT compiler does not see where a vector came from. */
    private void disguise(Runnable value) {
        if (lanes.count() == 1) {
            value.run();
        } else {
            lanes.apply(code, Op.MUL, List.of(value, constant(assembly, 1)));
        }
    }

    private void keep(Node node) {
        known.put(node, assembly.keep(lanes.kind(node.op().isCondition())));
    }

    private void load(Node node) {
        switch (node.payload()) {
            case Double truth -> lanes.apply(code, Op.LT, List.of(constant(assembly, 0), constant(assembly, truth)));
            case Source.Own(Column column) -> lanes.load(code, column.real(), assembly.at.own(column));
            case Nearby(Column column, int row, int shift) ->
                lanes.load(
                        code,
                        column.real(),
                        row == Nearby.SAME_ROW
                                ? assembly.at.displaced(
                                        assembly.at.own(column),
                                        (long) shift * column.real().bytes())
                                : assembly.at.neighbour(column, () -> code.loadConstant(row), shift));
            case Source.Slot _ -> {
                assembly.pushSlot();
                code.l2d();
            }
            case Source.Table(Shared shared, int field) -> {
                long bytes = (long) field * assembly.layout().lanes() * Double.BYTES;
                lanes.load(code, Real.DOUBLE, assembly.at.displaced(record(shared), bytes));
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
                disguise(() -> lanes.apply(code, Op.SQRT, List.of(operand)));
            }
            case POW, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> laneByLane(node);
            default ->
                lanes.apply(code, node.op(), node.args().stream().map(this::get).toList());
        }
        keep(node);
    }

    private void laneByLane(Node node) {
        Runnable first = assembly.at.scratch(Scratch.temporary(0));
        Runnable second = assembly.at.scratch(Scratch.temporary(1));
        lanes.store(code, Real.DOUBLE, first, get(node.arg(0)));
        lanes.store(code, Real.DOUBLE, second, get(node.args().getLast()));
        code.getstatic(OP, node.op().name(), OP);
        first.run();
        second.run();
        code.loadConstant(lanes.count());
        code.invokestatic(Lanes.MACHINE, "map", MethodTypeDesc.of(CD_void, OP, CD_long, CD_long, CD_int));
        lanes.load(code, Real.DOUBLE, first);
    }

    /** Jumps if no lane holds a condition. */
    void jumpUnlessAny(Runnable condition, Label target) {
        condition.run();
        lanes.any(code);
        code.ifeq(target);
    }

    private void guard(Step.Guard guard) {
        List<Cell> results = guard.results().stream().map(_ -> accumulator()).toList();
        Label skip = code.newLabel();
        jumpUnlessAny(get(guard.condition()), skip);
        Values inside = inner(_ -> false);
        inside.run(guard.body());
        for (int k = 0; k < results.size(); k++) {
            results.get(k).set(inside.get(guard.results().get(k)));
            known.put(guard.results().get(k), results.get(k)::push);
        }
        code.labelBinding(skip);
    }

    /** Lanes that have finished keep their values, so a result does not depend on the rest of its block. */
    private void iterate(Step.Iterate step) {
        Loop loop = Loop.of(step.loop());
        List<Cell> state = new ArrayList<>();
        for (Node start : Loop.start(step.loop())) {
            // A constant from before the loop over blocks would be boxed here, once for each tile.
            state.add(new Cell(false, start.op() == Op.CONSTANT ? broadcast(assembly, start.value()) : get(start)));
            known.put(loop.state().get(state.size() - 1), state.getLast()::push);
        }
        Label done = code.newLabel();
        assembly.countUpTo(assembly.counter(), () -> code.loadConstant(loop.limit()), () -> {
            Values turn = inner(_ -> false);
            turn.run(step.test());
            Runnable active = turn.get(Loop.proceed(step.loop()));
            jumpUnlessAny(active, done);
            turn.run(step.body());
            List<Runnable> next = new ArrayList<>();
            for (Node value : Loop.next(step.loop())) {
                lanes.apply(code, Op.SELECT, List.of(active, turn.get(value), state.get(next.size())::push));
                next.add(assembly.keep(lanes.kind(false)));
            }
            for (int k = 0; k < state.size(); k++) {
                state.get(k).set(next.get(k));
            }
        });
        code.labelBinding(done);
    }
}
