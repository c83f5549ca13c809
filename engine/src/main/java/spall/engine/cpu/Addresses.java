package spall.engine.cpu;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;

/**
 * Writes the code for a stage's addresses. Each is a base, plus bytes that are counted in an int, plus a constant. The JIT
 * compiler folds that form, and no other, into the instruction that loads or stores.
 */
final class Addresses {
    private final Assembly assembly;
    private final CodeBuilder code;
    private final Scratch scratch;
    private final List<Object> keys = new ArrayList<>();
    private final List<Long> bases = new ArrayList<>();
    private final List<Column> anchors = new ArrayList<>();

    Addresses(Assembly assembly) {
        this.assembly = assembly;
        this.code = assembly.code;
        this.scratch = assembly.context.scratch();
    }

    /** What the stage must be given when it runs. */
    long[] bases() {
        return bases.stream().mapToLong(Long::longValue).toArray();
    }

    Runnable fixed(Object key, long address) {
        return base(key, address, () -> {});
    }

    /** The block in a column. */
    Runnable own(Column column) {
        return inColumn(column, UnaryOperator.identity());
    }

    /** The same, an entry of the {@link Cursor}'s distances and then {@code shift} slots on. */
    Runnable neighbour(Column column, Runnable entry, int shift) {
        Runnable distances = assembly.cursor(
                column.real() == Real.DOUBLE ? "doubleDistances" : "floatDistances", CD_int.arrayType());
        Runnable level = inColumn(
                column,
                block -> plus(block, () -> {
                    distances.run();
                    entry.run();
                    code.iaload();
                }));
        return displaced(level, (long) shift * column.real().bytes());
    }

    /** The block in a scratch slot, as a constant of the code. */
    Runnable slot(Slot slot) {
        return displaced(atBlock(assembly.cursor(field(slot), CD_long), slot.real()), scratch.offset(slot));
    }

    /** The same, {@code shift} entities on, for stages that should not depend on which slots they were given. */
    Runnable movableSlot(Slot slot, int shift) {
        return displaced(
                atBlock(startOf(slot), slot.real()), (long) shift * slot.real().bytes());
    }

    /** The block's sum so far: in its slot, or among zeros before the first bond. */
    Runnable sumSoFar(Slot slot) {
        Runnable start = startOf(slot);
        Runnable zeros = scratch(scratch.zeros());
        // By arithmetic, since a branch that the rehearsal did not take would cost a second compilation.
        Runnable chosen = assembly.invariant(List.of("so far", slot), TypeKind.LONG, () -> {
            start.run();
            zeros.run();
            code.lsub();
            assembly.pushField("firstBond", CD_int);
            code.ineg().loadConstant(Integer.SIZE - 1).ishr().i2l().land();
            zeros.run();
            code.ladd();
        });
        return atBlock(chosen, slot.real());
    }

    Runnable scratch(long offset) {
        return displaced(assembly.cursor("scratch", CD_long), offset);
    }

    /** Where our lanes start in a table of lane vectors. They may be only a part of a layout's block. */
    Runnable laneVectors(double[] table, Real real) {
        Assembly.Context context = assembly.context;
        Runnable start =
                fixed(table, context.tables().address(context.archetype().world(), table, real));
        int lanes = assembly.layout().lanes();
        if (assembly.lanes.count() == lanes) {
            return start;
        }
        return plus(start, () -> {
            assembly.pushIndex(real.bytes());
            code.loadConstant(lanes * real.bytes() - 1).iand();
        });
    }

    /** The block among the layout's shares of sites. */
    Runnable siteShares(Real real) {
        Assembly.Context context = assembly.context;
        long address = context.tables()
                .siteShares(context.archetype().world(), assembly.layout().bonds(), real);
        return atBlock(
                base("site shares", address, () -> {
                    assembly.pushTile();
                    code.getfield(Assembly.TILE, "origin", CD_double.arrayType());
                    code.iconst_3().daload().d2l();
                    addNumbers(real);
                }),
                real);
    }

    /** An address some bytes after another; {@code bytes} pushes an int. */
    Runnable plus(Runnable address, Runnable bytes) {
        return () -> {
            address.run();
            bytes.run();
            code.i2l().ladd();
        };
    }

    /** The same for a constant, which must be added last. */
    Runnable displaced(Runnable address, long bytes) {
        return () -> {
            address.run();
            code.loadConstant(bytes).ladd();
        };
    }

    /** Adds to an address the count of numbers that lies on it on the stack, as a long. */
    void addNumbers(Real real) {
        code.loadConstant(Integer.numberOfTrailingZeros(real.bytes())).lshl().ladd();
    }

    /** Registers are few, so the first column that a stage uses of a component stands for the others. */
    private Runnable inColumn(Column column, UnaryOperator<Runnable> move) {
        Column anchor = anchors.stream().filter(column::liesWith).findFirst().orElseGet(() -> {
            anchors.add(column);
            return column;
        });
        long address = anchor.segment().address();
        Runnable start = base(new Source.Own(anchor), address, () -> {
            assembly.pushFirst();
            addNumbers(column.real());
        });
        return displaced(
                move.apply(atBlock(start, column.real())), column.segment().address() - address);
    }

    /** The block in an array whose start holds the value of the tile's first entity. */
    Runnable atBlock(Runnable start, Real real) {
        return plus(start, () -> assembly.pushIndex(real.bytes()));
    }

    /** One of the {@link #bases}, made for this key when first needed, and adjusted before the loop. */
    private Runnable base(Object key, long address, Runnable adjust) {
        if (!keys.contains(key)) {
            keys.add(key);
            bases.add(address);
        }
        int k = keys.indexOf(key);
        return assembly.invariant(List.of("base", k), TypeKind.LONG, () -> {
            assembly.pushBase(k);
            adjust.run();
        });
    }

    private static String field(Slot slot) {
        return slot.framed() ? "frame" : "scratch";
    }

    private Runnable startOf(Slot slot) {
        return base(slot, scratch.offset(slot), () -> {
            assembly.pushField(field(slot), CD_long);
            code.ladd();
        });
    }
}
