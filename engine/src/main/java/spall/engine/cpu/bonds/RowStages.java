package spall.engine.cpu.bonds;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.emit.ValueEmitter;
import spall.engine.cpu.plan.Factoring;
import spall.engine.cpu.plan.SumMethod;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.ecs.Column;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.layout.Stencil;

/** Generates the stages of a {@link Factoring}: straight-line code on a lattice, and otherwise a loop over a tile's rows. */
record RowStages(StageEmitter.Context context, Factoring sums) {
    List<BoundStage> onLattice(SumMethod.OnLattice method, List<ScratchSlot> between, List<ScratchSlot> results) {
        return List.of(
                straight(BoundStage.Extent.WIDENED, method.partials(), List.of(), between),
                straight(BoundStage.Extent.TILE, method.totals(), between, results));
    }

    List<BoundStage> overRows(SumMethod.OverRows method, List<ScratchSlot> between, List<ScratchSlot> results) {
        return List.of(
                StageEmitter.stage(
                        context,
                        context.lanes(sums.real()),
                        BoundStage.Extent.WIDENED,
                        emitter -> loopOverRows(emitter, method.summands(), between)),
                straight(BoundStage.Extent.TILE, method.totals(), between, results));
    }

    private BoundStage straight(
            BoundStage.Extent extent, List<Node> roots, List<ScratchSlot> partials, List<ScratchSlot> results) {

        return StageEmitter.stage(context, context.lanes(sums.real()), extent, emitter -> {
            ValueEmitter values = new ValueEmitter(emitter, node -> switch (node.payload()) {
                case Factoring.Shifted(int k, int shift) ->
                    () -> emitter.load(sums.real(), emitter.at.movableSlot(partials.get(k), shift));
                case Factoring.Sample sample ->
                    () -> load(emitter, sample, () -> emitter.code.loadConstant(sample.row()));
                default -> null;
            });
            Stencil lattice = context.layout().bonds().lattice.orElse(Stencil.NONE);
            for (List<PlanStep> steps : RowOrder.of(roots, lattice)) {
                values.run(steps);
                emitter.loadFence();
            }
            for (int k = 0; k < roots.size(); k++) {
                store(emitter, results.get(k), values.get(roots.get(k)));
            }
        });
    }

    private void loopOverRows(StageEmitter emitter, List<Node> summands, List<ScratchSlot> between) {
        CodeBuilder code = emitter.code;
        ValueEmitter outer = new ValueEmitter(emitter, _ -> null);
        List<ValueEmitter.Local> totals =
                summands.stream().map(_ -> outer.accumulator()).toList();
        int row = emitter.counter(code::iconst_0);
        ValueEmitter.Supply supply = node -> switch (node.payload()) {
            case Factoring.RowValue(int index) -> () -> pushRowValue(emitter, row, index);
            case Factoring.Sample sample -> () -> load(emitter, sample, () -> code.iload(row));
            default -> null;
        };
        for (int reach = context.layout().bonds().reach; reach >= 0; reach--) {
            int longest = reach;
            Runnable end = emitter.invariant(List.of("rows reaching", longest), TypeKind.INT, () -> {
                emitter.pushStencilArray("rowsReaching", CD_int);
                code.loadConstant(longest).iaload();
            });
            int[] reached = IntStream.range(0, summands.size())
                    .filter(k -> sums.partials().get(k).span() <= longest)
                    .toArray();
            emitter.countUpTo(row, end, () -> {
                ValueEmitter values = outer.inner(supply);
                values.run(Planner.plan(
                        Arrays.stream(reached).mapToObj(summands::get).toList()));
                for (int k : reached) {
                    Node weight = sums.partials().get(k).weight();
                    totals.get(k).accumulate(values.get(weight), values.get(summands.get(k)));
                }
            });
        }
        if (context.layout().bonds().siteShares.length == 0) {
            IntStream.range(0, totals.size()).forEach(k -> store(emitter, between.get(k), totals.get(k)::push));
            return;
        }
        // All the neighbours in a partial sum lie at one site, so the sum as a whole is scaled by that site's share.
        emitter.load(sums.real(), emitter.at.siteShares(sums.real()));
        Runnable share = emitter.keep(emitter.lanes.kind(false));
        for (int k = 0; k < totals.size(); k++) {
            ValueEmitter.Local total = totals.get(k);
            total.set(() -> emitter.lanes.apply(code, Op.MUL, List.of(total::push, share)));
            store(emitter, between.get(k), total::push);
        }
    }

    private void load(StageEmitter emitter, Factoring.Sample sample, Runnable row) {
        Column column = sums.columns().get(sample.column());
        emitter.load(column.real(), emitter.at.neighbour(column, row, 0));
    }

    private void store(StageEmitter emitter, ScratchSlot slot, Runnable value) {
        emitter.store(sums.real(), emitter.at.movableSlot(slot, 0), value);
    }

    private void pushRowValue(StageEmitter emitter, int row, int index) {
        Runnable rows =
                emitter.invariant("rows", TypeKind.REFERENCE, () -> emitter.pushStencilArray("rows", CD_double));
        emitter.lanes.broadcast(emitter.code, () -> {
            rows.run();
            emitter.code
                    .iload(row)
                    .loadConstant(Stencil.rowLength(context.layout().bonds().reach))
                    .imul();
            emitter.code.loadConstant(index).iadd().daload();
        });
    }
}
