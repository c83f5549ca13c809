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
import spall.engine.cpu.plan.SumMethod;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.Planner;
import spall.engine.layout.BondCoefficients;

/** Writes the loop over a block's bonds, which takes distances from the {@code TileCursor} and weights from the block's pattern. */
final class BondLoop {
    private final StageEmitter emitter;
    private final CodeBuilder code;
    private final ValueEmitter outer;
    private final List<Node> own;

    /** The scope of one bond: the one that lies {@code later} bonds, and as many slots, after an index. */
    final class Bond {
        final Runnable index;
        final int later;
        private final Runnable weight;
        private final ValueEmitter values;
        private final Planner planner = new Planner(own);

        private Bond(ValueEmitter scope, Runnable index, int later, Runnable weight) {
            this.values = scope.inner(this::supply);
            this.index = index;
            this.later = later;
            this.weight = weight;
        }

        /** Works out a term, and returns what adds it to a total. A product is left to a multiply-add. */
        Consumer<ValueEmitter.Local> term(Node term) {
            boolean product = SumMethod.isProduct(term);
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
    }

    /** A loop over any bonds. */
    void repeat(Consumer<Bond> body) {
        Runnable pattern = pattern();
        int counter = emitter.counter(emitter.cursor("firstBond", CD_int));
        Runnable index = () -> code.iload(counter);
        emitter.countUpTo(
                counter,
                emitter.cursor("endBond", CD_int),
                () -> body.accept(new Bond(outer, index, 0, () -> pushElement(pattern, index, 0))));
    }

    /** Straight-line code for so many bonds, to neighbours that lie side by side. */
    void unroll(int length, Consumer<Bond> body) {
        Runnable pattern = pattern();
        Runnable first = emitter.cursor("firstBond", CD_int);
        List<Bond> bonds = new ArrayList<>();
        // The last one first, so that two checks of the pattern's bounds serve them all.
        for (int later = length - 1; later >= 0; later--) {
            pushElement(pattern, first, later);
            bonds.addFirst(new Bond(outer, first, later, emitter.keep(TypeKind.INT)));
        }
        bonds.forEach(body);
    }

    /** A loop over the bonds on which the block has coefficients. */
    void repeatListed(BondCoefficients table, Consumer<Bond> body) {
        emitter.pushEntryOfBlock(table.listOfBlock);
        Runnable list = emitter.keep(TypeKind.INT);
        int counter = emitter.counter(element(table.bounds, list, 0));
        element(table.bounds, list, 1).run();
        Runnable entry = () -> code.iload(counter);
        emitter.countUpTo(counter, emitter.keep(TypeKind.INT), () -> {
            Real real = emitter.lanes.real();
            long fieldBytes = (long) emitter.context.layout().lanes() * real.bytes();
            Runnable record = emitter.at.laneVectors(table, real, element(table.recordOfEntry, entry, 0));
            ValueEmitter scope = outer.inner(node -> node.payload() instanceof Source.Coefficient coefficient
                    ? () -> emitter.load(real, emitter.at.displaced(record, coefficient.field() * fieldBytes))
                    : null);
            element(table.bondOfEntry, entry, 0).run();
            Runnable index = emitter.keep(TypeKind.INT);
            body.accept(new Bond(scope, index, 0, () -> pushElement(emitter::pushPattern, index, 0)));
        });
    }

    private Runnable element(int[] table, Runnable index, int later) {
        return () -> pushElement(emitter.table(table), index, later);
    }

    private Runnable pattern() {
        emitter.pushPattern();
        return emitter.keep(TypeKind.REFERENCE);
    }

    private void pushElement(Runnable array, Runnable index, int later) {
        array.run();
        index.run();
        code.loadConstant(later).iadd().iaload();
    }
}
