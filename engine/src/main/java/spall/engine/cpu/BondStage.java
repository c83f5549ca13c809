package spall.engine.cpu;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.layout.BondTables;
import spall.engine.schedule.BondSums;

/** Generates the stage that does sums bond by bond, from a tile's offsets and a block's pattern of weights. */
final class BondStage {
    private final Assembly assembly;
    private final CodeBuilder code;
    private final Real real;
    private final BondTables tables;

    private BondStage(Assembly assembly) {
        this.assembly = assembly;
        this.code = assembly.code;
        this.real = assembly.lanes.real();
        this.tables = assembly.layout().bonds();
    }

    static Passes of(
            Assembly.Context context,
            List<Node> sums,
            BoundStage.Extent extent,
            Map<Node, Slot> imports,
            List<Slot> results) {
        Lanes lanes = context.target().lanes(BondSums.real(sums.getFirst()));
        return new Passes(Assembly.stage(
                context, lanes, extent, assembly -> new BondStage(assembly).write(sums, imports, results)));
    }

    private void write(List<Node> sums, Map<Node, Slot> imports, List<Slot> results) {
        List<Node> terms = sums.stream()
                .map(sum -> sum.op() == Op.SUM
                        ? sum.arg(0)
                        : assembly.context
                                .target()
                                .contract(List.of(BondSums.term(sum)))
                                .getFirst())
                .toList();
        List<Node> own = Planner.ownOperands(sums);
        Values outer = Values.importing(assembly, imports);
        own.forEach(outer::get);
        Runnable weights = assembly.at.laneVectors(tables.weights, real);
        assembly.pushPattern();
        Runnable pattern = assembly.keep(TypeKind.REFERENCE);
        List<Values.Cell> totals = results.stream()
                .map(slot -> outer.accumulator(() -> assembly.lanes.load(code, real, assembly.at.sumSoFar(slot))))
                .toList();

        int bond = assembly.counter(assembly.cursor("firstBond", CD_int));
        Runnable weight = assembly.at.plus(weights, () -> {
            pattern.run();
            code.iload(bond).iaload();
        });
        assembly.countUpTo(
                bond,
                assembly.cursor("endBond", CD_int),
                () -> add(outer.inner(supply(bond, weight)), own, terms, totals));
        for (int k = 0; k < totals.size(); k++) {
            assembly.lanes.store(code, real, assembly.at.movableSlot(results.get(k), 0), totals.get(k)::push);
        }
    }

    private Values.Supply supply(int bond, Runnable weight) {
        return node -> {
            switch (node.payload()) {
                case Source.Neighbour(Column column) ->
                    assembly.lanes.load(code, column.real(), assembly.at.neighbour(column, () -> code.iload(bond), 0));
                case Source.Weight _ -> assembly.lanes.load(code, real, weight);
                case Source.Offset(int axis) -> pushOffset(bond, axis);
                default -> {
                    return false;
                }
            }
            return true;
        };
    }

    private static void add(Values values, List<Node> own, List<Node> terms, List<Values.Cell> totals) {
        Planner planner = new Planner(own);
        for (int k = 0; k < terms.size(); k++) {
            Node term = terms.get(k);
            boolean product = term.op() == Op.MUL && term.perBond();
            values.run(planner.more(product ? term.args() : List.of(term)));
            if (product) {
                totals.get(k).accumulate(values.get(term.arg(0)), values.get(term.arg(1)));
            } else {
                totals.get(k).add(values.get(term));
            }
        }
    }

    private void pushOffset(int bond, int axis) {
        Runnable vectors = assembly.invariant("vectors", TypeKind.REFERENCE, () -> {
            assembly.pushTile();
            code.getfield(Assembly.TILE, "stencil", Assembly.STENCIL);
            code.getfield(Assembly.STENCIL, "bonds", CD_double.arrayType());
        });
        assembly.lanes.broadcast(code, () -> {
            vectors.run();
            code.iload(bond).iconst_3().imul().loadConstant(axis).iadd().daload();
        });
    }
}
