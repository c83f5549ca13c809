package spall.engine.cpu;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import spall.engine.ecs.Column;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;

/** Writes a block's way through the {@link Cursor}'s bonds, from its distances and the block's pattern of weights. */
final class BondLoop {
    private final Assembly assembly;
    private final CodeBuilder code;
    private final Values outer;
    private final List<Node> own;
    private final Runnable pattern;

    /** The scope of one bond: the one that lies {@code later} bonds, and as many slots, after an index. */
    final class Bond {
        final Runnable index;
        final int later;
        private final Runnable weight;
        private final Values values = outer.inner(this::supply);
        private final Planner planner = new Planner(own);

        private Bond(Runnable index, int later, Runnable weight) {
            this.index = index;
            this.later = later;
            this.weight = weight;
        }

        /** Works out a term, and returns what adds it to a total. A product is left to a multiply-add. */
        Consumer<Values.Cell> term(Node term) {
            boolean product = term.op() == Op.MUL && term.perBond();
            values.run(planner.more(product ? term.args() : List.of(term)));
            return product
                    ? total -> total.accumulate(values.get(term.arg(0)), values.get(term.arg(1)))
                    : total -> total.add(values.get(term));
        }

        private boolean supply(Node node) {
            Lanes lanes = assembly.lanes;
            switch (node.payload()) {
                case Source.Neighbour(Column column) ->
                    lanes.load(code, column.real(), assembly.at.neighbour(column, index, later));
                case Source.Weight _ -> {
                    Runnable weights = assembly.at.laneVectors(assembly.layout().bonds().weights, lanes.real());
                    lanes.load(code, lanes.real(), assembly.at.plus(weights, weight));
                }
                case Source.Offset(int axis) -> pushOffset(axis);
                default -> {
                    return false;
                }
            }
            return true;
        }

        private void pushOffset(int axis) {
            Runnable vectors = assembly.invariant("vectors", TypeKind.REFERENCE, () -> {
                assembly.pushTile();
                code.getfield(Assembly.TILE, "stencil", Assembly.STENCIL);
                code.getfield(Assembly.STENCIL, "bonds", CD_double.arrayType());
            });
            assembly.lanes.broadcast(code, () -> {
                vectors.run();
                index.run();
                code.iconst_3().imul().loadConstant(3 * later + axis).iadd().daload();
            });
        }
    }

    /** Starts in a scope that holds the values that the terms take from the particle itself. */
    BondLoop(Assembly assembly, Values outer, List<Node> own) {
        this.assembly = assembly;
        this.code = assembly.code;
        this.outer = outer;
        this.own = own;
        assembly.pushPattern();
        this.pattern = assembly.keep(TypeKind.REFERENCE);
    }

    /** A loop over any bonds. */
    void repeat(Consumer<Bond> body) {
        int counter = assembly.counter(assembly.cursor("firstBond", CD_int));
        Runnable index = () -> code.iload(counter);
        assembly.countUpTo(
                counter,
                assembly.cursor("endBond", CD_int),
                () -> body.accept(new Bond(index, 0, () -> pushWeightOffset(index, 0))));
    }

    /** Straight-line code for so many bonds, to neighbours that lie side by side. */
    void unroll(int length, Consumer<Bond> body) {
        Runnable first = assembly.cursor("firstBond", CD_int);
        List<Bond> bonds = new ArrayList<>();
        // The last one first, so that two checks of the pattern's bounds serve them all.
        for (int later = length - 1; later >= 0; later--) {
            pushWeightOffset(first, later);
            bonds.addFirst(new Bond(first, later, assembly.keep(TypeKind.INT)));
        }
        bonds.forEach(body);
    }

    private void pushWeightOffset(Runnable index, int later) {
        pattern.run();
        index.run();
        code.loadConstant(later).iadd().iaload();
    }
}
