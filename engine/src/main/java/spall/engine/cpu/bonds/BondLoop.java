package spall.engine.cpu.bonds;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.emit.ValueEmitter;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;

/** Writes the loop over a block's bonds, which takes distances from the {@code TileCursor} and weights from the block's pattern. */
final class BondLoop {
    private final StageEmitter emitter;
    private final CodeBuilder code;
    private final ValueEmitter outer;
    private final List<Node> own;
    private final Runnable pattern;

    /** The scope of one bond: the one that lies {@code later} bonds, and as many slots, after an index. */
    final class Bond {
        final Runnable index;
        final int later;
        private final Runnable weight;
        private final ValueEmitter values = outer.inner(this::supply);
        private final Planner planner = new Planner(own);

        private Bond(Runnable index, int later, Runnable weight) {
            this.index = index;
            this.later = later;
            this.weight = weight;
        }

        /** Works out a term, and returns what adds it to a total. A product is left to a multiply-add. */
        Consumer<ValueEmitter.Local> term(Node term) {
            boolean product = term.op() == Op.MUL && term.perBond();
            values.run(planner.more(product ? term.args() : List.of(term)));
            return product
                    ? total -> total.accumulate(values.get(term.arg(0)), values.get(term.arg(1)))
                    : total -> total.add(values.get(term));
        }

        /** Adds the k-th term to the k-th total, for each total. */
        void addTerms(List<Node> terms, List<ValueEmitter.Local> totals) {
            for (int k = 0; k < totals.size(); k++) {
                term(terms.get(k)).accept(totals.get(k));
            }
        }

        private @Nullable Runnable supply(Node node) {
            return switch (node.payload()) {
                case Source.Neighbour(Column column) ->
                    () -> emitter.load(column.real(), emitter.at.neighbour(column, index, later));
                case Source.Weight _ -> this::pushWeight;
                case Source.Offset(int axis) -> () -> pushOffset(axis);
                default -> null;
            };
        }

        private void pushWeight() {
            Real real = emitter.lanes.real();
            emitter.load(
                    real,
                    emitter.at.plus(
                            emitter.at.laneVectors(emitter.context.layout().bonds().weights, real), weight));
        }

        private void pushOffset(int axis) {
            Runnable vectors = emitter.invariant(
                    "vectors", TypeKind.REFERENCE, () -> emitter.pushStencilArray("bonds", CD_double));
            emitter.lanes.broadcast(code, () -> {
                vectors.run();
                index.run();
                code.iconst_3().imul().loadConstant(3 * later + axis).iadd().daload();
            });
        }
    }

    /** Starts in a scope that holds the values that the terms take from the particle itself. */
    BondLoop(StageEmitter emitter, ValueEmitter outer, List<Node> own) {
        this.emitter = emitter;
        this.code = emitter.code;
        this.outer = outer;
        this.own = own;
        emitter.pushPattern();
        this.pattern = emitter.keep(TypeKind.REFERENCE);
    }

    /** A loop over any bonds. */
    void repeat(Consumer<Bond> body) {
        int counter = emitter.counter(emitter.cursor("firstBond", CD_int));
        Runnable index = () -> code.iload(counter);
        emitter.countUpTo(
                counter,
                emitter.cursor("endBond", CD_int),
                () -> body.accept(new Bond(index, 0, () -> pushWeightOffset(index, 0))));
    }

    /** Straight-line code for so many bonds, to neighbours that lie side by side. */
    void unroll(int length, Consumer<Bond> body) {
        Runnable first = emitter.cursor("firstBond", CD_int);
        List<Bond> bonds = new ArrayList<>();
        // The last one first, so that two checks of the pattern's bounds serve them all.
        for (int later = length - 1; later >= 0; later--) {
            pushWeightOffset(first, later);
            bonds.addFirst(new Bond(first, later, emitter.keep(TypeKind.INT)));
        }
        bonds.forEach(body);
    }

    private void pushWeightOffset(Runnable index, int later) {
        pattern.run();
        index.run();
        code.loadConstant(later).iadd().iaload();
    }
}
