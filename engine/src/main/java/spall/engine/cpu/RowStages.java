package spall.engine.cpu;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.engine.ecs.Column;
import spall.engine.graph.Input;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.graph.Step;
import spall.engine.layout.Stencil;
import spall.math.Scalar;

/** Generates the stages of a {@link Factoring}: straight-line code on a lattice, and otherwise a loop over a tile's rows. */
record RowStages(Assembly.Context context, Factoring sums) {
    /** A number in a row's record; see {@link Stencil#rows}. */
    private record RowValue(int index) implements Input {}

    List<BoundStage> stages(List<Slot> between, List<Slot> results) {
        Stencil lattice = context.archetype().layout().bonds().lattice.orElse(null);
        BoundStage rows = lattice == null
                ? Assembly.stage(
                        context, lanes(), BoundStage.Extent.WIDENED, assembly -> loopOverRows(assembly, between))
                : straight(
                        BoundStage.Extent.WIDENED,
                        sums.partials().stream()
                                .map(p -> sums.onLattice(p, lattice, 0))
                                .toList(),
                        List.of(),
                        between);
        return List.of(rows, straight(BoundStage.Extent.TILE, sums.totals(), between, results));
    }

    private Lanes lanes() {
        return context.target().lanes(sums.real());
    }

    private BoundStage straight(
            BoundStage.Extent extent, List<Node> formulas, List<Slot> partials, List<Slot> results) {
        List<Node> roots = context.target().contract(formulas);
        return Assembly.stage(context, lanes(), extent, assembly -> {
            Values values = new Values(assembly, node -> {
                if (node.payload() instanceof Factoring.Shifted(int partial, int shift)) {
                    assembly.lanes.load(
                            assembly.code, sums.real(), assembly.at.movableSlot(partials.get(partial), shift));
                } else if (node.payload() instanceof Factoring.Sample sample) {
                    load(assembly, sample, () -> assembly.code.loadConstant(sample.row()));
                } else {
                    return false;
                }
                return true;
            });
            Stencil lattice = assembly.layout().bonds().lattice.orElse(Stencil.NONE);
            for (List<Step> steps : RowOrder.of(roots, lattice)) {
                values.run(steps);
                assembly.keepOrder();
            }
            for (int k = 0; k < roots.size(); k++) {
                store(assembly, results.get(k), values.get(roots.get(k)));
            }
        });
    }

    private void loopOverRows(Assembly assembly, List<Slot> between) {
        CodeBuilder code = assembly.code;
        Scalar Y = Node.input(new RowValue(0));
        Scalar Z = Node.input(new RowValue(1));
        List<Node> summands = context.target()
                .contract(sums.partials().stream()
                        .map(partial -> Node.of(partial.c()
                                .plus(partial.g1().times(Y))
                                .plus(partial.g2().times(Z))))
                        .toList());
        Values outer = new Values(assembly, _ -> false);
        List<Values.Cell> totals =
                summands.stream().map(_ -> outer.accumulator()).toList();
        int row = assembly.counter();
        Values.Supply supply = node -> {
            if (node.payload() instanceof RowValue(int index)) {
                pushRowValue(assembly, row, index);
            } else if (node.payload() instanceof Factoring.Sample sample) {
                load(assembly, sample, () -> code.iload(row));
            } else {
                return false;
            }
            return true;
        };
        for (int reach = assembly.layout().bonds().reach; reach >= 0; reach--) {
            int longest = reach;
            Runnable end = assembly.invariant(List.of("rows reaching", longest), TypeKind.INT, () -> {
                pushStencilField(assembly, "rowsReaching", CD_int);
                code.loadConstant(longest).iaload();
            });
            int[] reached = IntStream.range(0, summands.size())
                    .filter(k -> sums.partials().get(k).span() <= longest)
                    .toArray();
            assembly.countUpTo(row, end, () -> {
                Values values = outer.inner(supply);
                values.run(Planner.plan(
                        Arrays.stream(reached).mapToObj(summands::get).toList()));
                for (int k : reached) {
                    Node weight =
                            Node.input(new RowValue(2 + sums.partials().get(k).span()));
                    totals.get(k).accumulate(values.get(weight), values.get(summands.get(k)));
                }
            });
        }
        Optional<Runnable> share = siteShare(assembly);
        for (int k = 0; k < totals.size(); k++) {
            Values.Cell total = totals.get(k);
            share.ifPresent(factor ->
                    total.set(() -> assembly.lanes.apply(code, Op.MUL, List.of(total::push, factor))));
            store(assembly, between.get(k), total::push);
        }
    }

    /** A partial sum is of neighbours at one site, so it takes that site's share as a whole. */
    private Optional<Runnable> siteShare(Assembly assembly) {
        if (assembly.layout().bonds().siteShares.length == 0) {
            return Optional.empty();
        }
        assembly.lanes.load(assembly.code, sums.real(), assembly.at.siteShares(sums.real()));
        return Optional.of(assembly.keep(assembly.lanes.kind(false)));
    }

    private void load(Assembly assembly, Factoring.Sample sample, Runnable row) {
        Column column = sums.columns().get(sample.column());
        assembly.lanes.load(assembly.code, column.real(), assembly.at.neighbour(column, row, sample.shift()));
    }

    private void store(Assembly assembly, Slot slot, Runnable value) {
        assembly.lanes.store(assembly.code, sums.real(), assembly.at.movableSlot(slot, 0), value);
    }

    private static void pushRowValue(Assembly assembly, int row, int index) {
        Runnable rows =
                assembly.invariant("rows", TypeKind.REFERENCE, () -> pushStencilField(assembly, "rows", CD_double));
        assembly.lanes.broadcast(assembly.code, () -> {
            rows.run();
            assembly.code
                    .iload(row)
                    .loadConstant(Stencil.rowLength(assembly.layout().bonds().reach))
                    .imul();
            assembly.code.loadConstant(index).iadd().daload();
        });
    }

    private static void pushStencilField(Assembly assembly, String name, ClassDesc element) {
        assembly.pushTile();
        assembly.code
                .getfield(Assembly.TILE, "stencil", Assembly.STENCIL)
                .getfield(Assembly.STENCIL, name, element.arrayType());
    }
}
