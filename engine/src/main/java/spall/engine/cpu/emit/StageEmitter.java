package spall.engine.cpu.emit;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.Stage;
import spall.engine.cpu.runtime.StageLoader;
import spall.engine.cpu.runtime.TileCursor;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Real;
import spall.engine.layout.Layout;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;

/**
 * Writes the method of one {@link Stage}: a loop over a tile's blocks, and a preamble with the loop's invariants. Here
 * and in the other emitters, a {@code Runnable} is an operand: running it emits the code that pushes its value.
 */
public final class StageEmitter {
    /**
     * What all the stages of a {@code Program} have in common.
     *
     * @param intact whether it runs only where no bond is missing
     */
    public record Context(
            Archetype archetype, Target target, OffHeapTables tables, ScratchLayout scratch, boolean intact) {
        public Layout layout() {
            return archetype.layout();
        }

        public Lanes lanes(Real real) {
            return Lanes.of(target, real);
        }

        public Context whereIntact() {
            return new Context(archetype, target, tables, scratch, true);
        }
    }

    public static final ClassDesc TILE = ClassDesc.of(Tile.class.getName());
    private static final ClassDesc STAGE = ClassDesc.of(Stage.class.getName());
    private static final ClassDesc STENCIL = ClassDesc.of(Stencil.class.getName());
    private static final ClassDesc CURSOR = ClassDesc.of(TileCursor.class.getName());
    private static final MethodTypeDesc RUN = MethodTypeDesc.of(
            CD_void, CD_long.arrayType(), CD_int.arrayType(2), CD_int.arrayType(2), CD_double.arrayType(), CURSOR);
    private static final int ADDRESSES = 1;
    private static final int TABLES = 2;
    private static final int PATTERNS = 3;
    private static final int ARGUMENTS = 4;
    private static final int THE_CURSOR = 5;

    public final CodeBuilder code;
    public final Lanes lanes;
    public final Context context;
    public final AddressEmitter at;
    private final List<int[]> tables = new ArrayList<>();
    private final Map<Object, Runnable> invariants = new HashMap<>();
    private final Deque<Runnable> preamble = new ArrayDeque<>();
    /** The loop counter. It counts vectors and indexes per-block tables directly, so the JIT compiler hoists their bounds checks. */
    private final int index;

    public final Label nextBlock;
    private int[][] patterns = {};

    private StageEmitter(CodeBuilder code, Lanes lanes, Context context) {
        this.code = code;
        this.lanes = lanes;
        this.context = context;
        this.at = new AddressEmitter(this);
        this.index = code.allocateLocal(TypeKind.INT);
        this.nextBlock = code.newLabel();
    }

    /** Generates a stage whose loop has the given body, or finds the class that already has this code. */
    public static BoundStage stage(
            Context context, Lanes lanes, BoundStage.Extent extent, Consumer<StageEmitter> body) {
        // scripts/jvm.options and scripts/compiler.json steer the JIT compiler by these names.
        String name = lanes instanceof VectorLanes ? "SimdStage" : "ScalarStage";
        // The class file library may write a method twice, to widen its jumps.
        List<StageEmitter> attempts = new ArrayList<>();
        byte[] bytes = ClassFile.of().build(ClassDesc.of(Stage.class.getPackageName(), name), type -> {
            type.withSuperclass(STAGE);
            type.withMethodBody(ConstantDescs.INIT_NAME, ConstantDescs.MTD_void, ClassFile.ACC_PUBLIC, code -> {
                code.aload(0).invokespecial(STAGE, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void);
                code.return_();
            });
            type.withMethodBody("run", RUN, ClassFile.ACC_PUBLIC, code -> {
                attempts.add(new StageEmitter(code, lanes, context));
                attempts.getLast().write(body);
            });
        });
        StageEmitter emitter = attempts.getLast();
        return new BoundStage(
                StageLoader.load(bytes),
                emitter.at.bases(),
                emitter.tables.toArray(int[][]::new),
                emitter.patterns,
                extent,
                lanes.count(),
                context.layout().bonds().reach);
    }

    /** The preamble comes last in the method, since it is known only once the loop is written. */
    private void write(Consumer<StageEmitter> body) {
        Label prepare = code.newLabel();
        Label done = code.newLabel();
        code.goto_(prepare);
        Label top = code.newBoundLabel();
        code.iload(index);
        cursor("to", CD_int).run();
        code.if_icmpge(done);
        body.accept(this);
        code.labelBinding(nextBlock).iinc(index, 1).goto_(top);
        code.labelBinding(done).return_();
        code.labelBinding(prepare);
        preamble.forEach(Runnable::run);
        pushField("from", CD_int);
        code.istore(index).goto_(top);
    }

    /** Pushes the block's values at an address, where they are stored in the given precision. */
    public void load(Real stored, Runnable address) {
        lanes.load(code, stored, address);
    }

    public void store(Real stored, Runnable address, Runnable value) {
        lanes.store(code, stored, address, value);
    }

    /** Stores the value on the stack in a new local, and returns how to push it again. */
    public Runnable keep(TypeKind kind) {
        int local = code.allocateLocal(kind);
        code.storeLocal(kind, local);
        return () -> code.loadLocal(kind, local);
    }

    /** A value that is worked out once, before the loop. {@code value} must not ask for another invariant. */
    public Runnable invariant(Object key, TypeKind kind, Runnable value) {
        return invariants.computeIfAbsent(key, _ -> {
            int local = code.allocateLocal(kind);
            preamble.add(() -> {
                value.run();
                code.storeLocal(kind, local);
            });
            return () -> code.loadLocal(kind, local);
        });
    }

    /** Repeats a body for {@code counter} from where it stands up to a bound. */
    public void countUpTo(int counter, Runnable bound, Runnable body) {
        Label done = code.newLabel();
        Label top = code.newBoundLabel();
        code.iload(counter);
        bound.run();
        code.if_icmpge(done);
        body.run();
        code.iinc(counter, 1).goto_(top).labelBinding(done);
    }

    public int counter(Runnable start) {
        int counter = code.allocateLocal(TypeKind.INT);
        start.run();
        code.istore(counter);
        return counter;
    }

    /** A field of the {@link TileCursor}. */
    public Runnable cursor(String name, ClassDesc type) {
        return invariant(List.of("cursor", name), TypeKind.from(type), () -> pushField(name, type));
    }

    void pushArgument(int k) {
        code.aload(ARGUMENTS).loadConstant(k).daload();
    }

    void pushTile() {
        pushField("tile", TILE);
    }

    /** Pushes one of the arrays of the tile's stencil. */
    public void pushStencilArray(String name, ClassDesc element) {
        pushTile();
        code.getfield(TILE, "stencil", STENCIL).getfield(STENCIL, name, element.arrayType());
    }

    /** Pushes the slot of the block's first entity, as a long. */
    void pushSlot() {
        pushFirst();
        pushIndex(1);
        code.i2l().ladd();
    }

    /** Pushes the slots from the tile's first entity to the block's, times {@code factor}, a power of two, as an int. */
    void pushIndex(int factor) {
        code.iload(index)
                .loadConstant(Integer.numberOfTrailingZeros(lanes.count() * factor))
                .ishl();
    }

    void pushBase(int k) {
        code.aload(ADDRESSES).loadConstant(k).laload();
    }

    /** An int array, which the stage is given when it runs. */
    public Runnable table(int[] table) {
        if (!tables.contains(table)) {
            tables.add(table);
        }
        int k = tables.indexOf(table);
        return invariant(
                table,
                TypeKind.REFERENCE,
                () -> code.aload(TABLES).loadConstant(k).aaload());
    }

    /** Pushes the block's entry in a table that has one for each block of the layout. */
    public void pushEntryOfBlock(int[] table) {
        table(table).run();
        pushBlock();
        code.iaload();
    }

    /** Pushes the block's pattern of weights. As an array of its own, its bounds are checked outside the loop over bonds. */
    public void pushPattern() {
        patterns = context.tables().patterns(context.layout().bonds(), lanes.real());
        code.aload(PATTERNS);
        pushBlock();
        code.aaload();
    }

    private void pushBlock() {
        int shift = Integer.numberOfTrailingZeros(context.layout().lanes());
        invariant("first block", TypeKind.INT, () -> {
                    pushFirst();
                    code.loadConstant(shift).lshr().l2i();
                })
                .run();
        code.iload(index)
                .loadConstant(shift - Integer.numberOfTrailingZeros(lanes.count()))
                .ishr()
                .iadd();
    }

    /** Keeps the JIT compiler from moving loads past this point, where it can be done at no cost. */
    public void loadFence() {
        if (context.target().x86()) {
            code.invokestatic(ConstantDescs.CD_VarHandle, "acquireFence", ConstantDescs.MTD_void);
        }
    }

    void pushFirst() {
        pushTile();
        code.getfield(TILE, "first", CD_long);
    }

    void pushField(String name, ClassDesc type) {
        code.aload(THE_CURSOR).getfield(CURSOR, name, type);
    }
}
