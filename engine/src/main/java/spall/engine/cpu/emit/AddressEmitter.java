package spall.engine.cpu.emit;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.layout.BondCoefficients;

/**
 * Writes the code for a stage's addresses. Each is a base, plus bytes that are counted in an int, plus a constant. The JIT
 * compiler folds that form, and no other, into the instruction that loads or stores.
 */
public final class AddressEmitter {
    private final StageEmitter emitter;
    private final CodeBuilder code;
    private final StageEmitter.Context context;
    private final ScratchLayout scratch;
    private final List<Object> keys = new ArrayList<>();
    private final List<Long> bases = new ArrayList<>();
    private final List<Column> anchors = new ArrayList<>();

    AddressEmitter(StageEmitter emitter) {
        this.emitter = emitter;
        this.code = emitter.code;
        this.context = emitter.context;
        this.scratch = context.scratch();
    }

    /** What the stage must be given when it runs. */
    long[] bases() {
        return bases.stream().mapToLong(Long::longValue).toArray();
    }

    Runnable fixed(Object key, long address) {
        return base(key, address, () -> {});
    }

    /** The address of the block in a column. */
    public Runnable own(Column column) {
        return inColumn(column, UnaryOperator.identity());
    }

    /** The address of the block's neighbours: the cursor's distance number {@code entry}, and {@code shift} slots more. */
    public Runnable neighbour(Column column, Runnable entry, int shift) {
        Runnable distances =
                emitter.cursor(column.real() == Real.DOUBLE ? "doubleDistances" : "floatDistances", CD_int.arrayType());
        Runnable level = inColumn(
                column,
                block -> plus(block, () -> {
                    distances.run();
                    entry.run();
                    code.iaload();
                }));
        return displaced(level, (long) shift * column.real().bytes());
    }

    /** The address of the block in a scratch slot, whose offset is a constant of the bytecode. */
    public Runnable slot(ScratchSlot slot) {
        return displaced(atBlock(emitter.cursor(field(slot), CD_long), slot.real()), scratch.offset(slot));
    }

    /** The same, {@code shift} entities on. The offset is passed at run time, so stages with other slots share the class. */
    public Runnable movableSlot(ScratchSlot slot, int shift) {
        return displaced(
                atBlock(startOf(slot), slot.real()), (long) shift * slot.real().bytes());
    }

    /** Where to load a running sum from: its slot, or zeros in the first pass over the bonds. */
    public Runnable runningSum(ScratchSlot slot) {
        Runnable start = startOf(slot);
        Runnable zeros = scratch(scratch.zeros());
        // Chosen with a mask: a branch that the warm-up never took would deoptimise the stage later.
        Runnable chosen = emitter.invariant(List.of("so far", slot), TypeKind.LONG, () -> {
            start.run();
            zeros.run();
            code.lsub();
            emitter.pushField("firstBond", CD_int);
            code.ineg().loadConstant(Integer.SIZE - 1).ishr().i2l().land();
            zeros.run();
            code.ladd();
        });
        return atBlock(chosen, slot.real());
    }

    public Runnable scratch(long offset) {
        return displaced(emitter.cursor("scratch", CD_long), offset);
    }

    /** Where our lanes start in the lane vector of a reduction. A scalar stage among vector ones adds to each lane in turn. */
    Runnable accumulator(int reduction) {
        return displaced(
                ownLanes(
                        emitter.cursor("scratch", CD_long),
                        Real.DOUBLE,
                        context.target().lanes(Real.DOUBLE)),
                scratch.accumulator(reduction));
    }

    /** Where our lanes start in a table of lane vectors. They may be only a part of a layout's block. */
    public Runnable laneVectors(double[] table, Real real) {
        return ownLanes(
                fixed(table, context.tables().address(context.archetype().world(), table, real)), real);
    }

    private Runnable ownLanes(Runnable start, Real real) {
        return ownLanes(start, real, context.layout().lanes());
    }

    private Runnable ownLanes(Runnable start, Real real, int lanes) {
        if (emitter.lanes.count() == lanes) {
            return start;
        }
        return plus(start, () -> {
            emitter.pushIndex(real.bytes());
            code.loadConstant(lanes * real.bytes() - 1).iand();
        });
    }

    /** The same for the record that starts so many numbers into the table; {@code start} pushes an int. */
    public Runnable laneVectors(double[] table, Real real, Runnable start) {
        return record(laneVectors(table, real), real, start);
    }

    public Runnable laneVectors(BondCoefficients table, Real real, Runnable start) {
        return record(
                ownLanes(
                        fixed(
                                table,
                                context.tables().address(context.archetype().world(), table, real)),
                        real),
                real,
                start);
    }

    private Runnable record(Runnable table, Real real, Runnable start) {
        table.run();
        start.run();
        code.i2l();
        addNumbers(real);
        return emitter.keep(TypeKind.LONG);
    }

    /** The block among the layout's shares of sites. */
    public Runnable siteShares(Real real) {

        long address = context.tables()
                .siteShares(context.archetype().world(), context.layout().bonds(), real);
        return atBlock(
                base("site shares", address, () -> {
                    emitter.pushTile();
                    code.getfield(StageEmitter.TILE, "origin", CD_double.arrayType());
                    code.iconst_3().daload().d2l();
                    addNumbers(real);
                }),
                real);
    }

    /** An address some bytes after another; {@code bytes} pushes an int. */
    public Runnable plus(Runnable address, Runnable bytes) {
        return () -> {
            address.run();
            bytes.run();
            code.i2l().ladd();
        };
    }

    /** The same for a constant, which must be added last. */
    public Runnable displaced(Runnable address, long bytes) {
        return () -> {
            address.run();
            code.loadConstant(bytes).ladd();
        };
    }

    /** Adds to an address the count of numbers that lies on it on the stack, as a long. */
    void addNumbers(Real real) {
        code.loadConstant(Integer.numberOfTrailingZeros(real.bytes())).lshl().ladd();
    }

    /** To save registers, a component's columns share one base: that of the first that the stage uses. */
    private Runnable inColumn(Column column, UnaryOperator<Runnable> move) {
        Column anchor = anchors.stream().filter(column::liesWith).findFirst().orElseGet(() -> {
            anchors.add(column);
            return column;
        });
        long address = anchor.segment().address();
        Runnable start = base(new Source.Own(anchor), address, () -> {
            emitter.pushFirst();
            addNumbers(column.real());
        });
        return displaced(
                move.apply(atBlock(start, column.real())), column.segment().address() - address);
    }

    /** The block in an array whose start holds the value of the tile's first entity. */
    public Runnable atBlock(Runnable start, Real real) {
        return plus(start, () -> emitter.pushIndex(real.bytes()));
    }

    /** One of the {@link #bases}, made for this key when first needed, and adjusted before the loop. */
    private Runnable base(Object key, long address, Runnable adjust) {
        if (!keys.contains(key)) {
            keys.add(key);
            bases.add(address);
        }
        int k = keys.indexOf(key);
        return emitter.invariant(List.of("base", k), TypeKind.LONG, () -> {
            emitter.pushBase(k);
            adjust.run();
        });
    }

    private static String field(ScratchSlot slot) {
        return switch (slot.life()) {
            case STRIP -> "strip";
            case TILE -> "scratch";
            case BATCH -> "frame";
        };
    }

    private Runnable startOf(ScratchSlot slot) {
        return base(slot, scratch.offset(slot), () -> {
            emitter.pushField(field(slot), CD_long);
            code.ladd();
        });
    }
}
