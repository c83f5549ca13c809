package spall.engine.cpu.bonds;

import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import spall.engine.cpu.emit.AddressEmitter;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.emit.ValueEmitter;
import spall.engine.cpu.plan.SumMethod;
import spall.engine.cpu.plan.UnrolledBonds;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.ecs.Column;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Tile;
import spall.engine.schedule.BondSums;

/**
 * Generates the stages of a group of sums over bonds.
 *
 * @param imports where the sums find the values that earlier stages computed
 * @param results where each sum goes
 */
public record SumStages(
        StageEmitter.Context context, List<Node> sums, Map<Node, ScratchSlot> imports, List<ScratchSlot> results) {
    /** The stages in order. {@code temporaries} gives any number of slots that are free while they run. */
    public List<BoundStage> stages(IntFunction<List<ScratchSlot>> temporaries) {
        List<BoundStage> stages = new ArrayList<>();
        for (SumMethod method : SumMethod.of(sums, context.layout(), context.target(), context.intact())) {
            switch (method) {
                case SumMethod.Listed(BondCoefficients table, List<Node> terms) -> stages.add(listed(table, terms));
                case SumMethod.Unrolled(List<Node> roots) -> stages.add(unrolled(roots));
                case SumMethod.OnLattice rows ->
                    stages.addAll(new RowStages(context, rows.factoring())
                            .onLattice(rows, temporaries.apply(rows.partials().size()), results));
                case SumMethod.OverRows rows ->
                    stages.addAll(new RowStages(context, rows.factoring())
                            .overRows(rows, temporaries.apply(rows.summands().size()), results));
                case SumMethod.BondByBond(List<Node> terms, boolean onlyIrregular) ->
                    stages.add(loop(
                            onlyIrregular ? BoundStage.Extent.IRREGULAR : BoundStage.Extent.TILE,
                            terms,
                            AddressEmitter::runningSum,
                            BondLoop::repeat));
            }
        }
        return stages;
    }

    /** Over the bonds that have coefficients. A block without any only stores zeros. */
    private BoundStage listed(BondCoefficients table, List<Node> terms) {
        BoundStage stage = loop(
                BoundStage.Extent.LISTED,
                terms,
                (at, _) -> at.scratch(context.scratch().zeros()),
                (loop, body) -> {
                    // An empty table gets a class of its own: a loop that was never entered is later compiled again.
                    if (table.bondOfEntry.length > 0) {
                        loop.repeatListed(table, body);
                    }
                });
        // For the same reason, the stage is warmed up on the block with the most bonds.
        int most = 0;
        for (Tile tile : context.layout().tiles()) {
            for (int k = 0; k < tile.count; k += context.layout().lanes()) {
                if (table.bondsAt(tile.first + k) > most) {
                    most = table.bondsAt(tile.first + k);
                    stage.warmUpOn(tile.part(k, tile.count));
                }
            }
        }
        return stage;
    }

    /** A stage that goes bond by bond. Given a sum's slot, {@code start} gives the address of its starting value. */
    private BoundStage loop(
            BoundStage.Extent extent,
            List<Node> terms,
            BiFunction<AddressEmitter, ScratchSlot, Runnable> start,
            BiConsumer<BondLoop, Consumer<BondLoop.Bond>> repeat) {
        List<Node> own = Planner.ownOperands(sums);
        return stage(extent, emitter -> {
            ValueEmitter values = ValueEmitter.importing(emitter, imports);
            Optional<Runnable> condition = SumMethod.condition(sums.getFirst()).map(values::get);
            Label skip = emitter.code.newLabel();
            condition.ifPresent(mask -> values.jumpUnlessAny(mask, skip));
            // Other sums may fill the registers, and loading an operand at each bond is faster than spilling it.
            if (extent != BoundStage.Extent.LISTED && condition.isEmpty()) {
                own.forEach(values::get);
            }
            List<ValueEmitter.Local> totals = results.stream()
                    .map(slot -> values.accumulatorAt(start.apply(emitter.at, slot)))
                    .toList();
            repeat.accept(new BondLoop(emitter, values, own), bond -> bond.addTerms(terms, totals));
            for (int k = 0; k < totals.size(); k++) {
                ValueEmitter.Local total = totals.get(k);
                condition.ifPresent(mask -> total.set(() -> emitter.lanes.apply(
                        emitter.code, Op.SELECT, List.of(mask, total::push, ValueEmitter.constant(emitter, 0)))));
                total.store(emitter.at.movableSlot(results.get(k), 0));
            }
            if (condition.isPresent()) {
                emitter.code.goto_(emitter.nextBlock).labelBinding(skip);
                results.forEach(slot -> emitter.store(
                        emitter.lanes.real(), emitter.at.movableSlot(slot, 0), ValueEmitter.constant(emitter, 0)));
            }
        });
    }

    /** With no inner loop, as if no bond were missing. */
    private BoundStage unrolled(List<Node> roots) {
        List<Node> own = Planner.ownOperands(sums);
        return stage(BoundStage.Extent.TILE, emitter -> {
            ValueEmitter values = ValueEmitter.importing(emitter, imports)
                    .inner(node ->
                            node.payload() instanceof UnrolledBonds.Site site ? () -> load(emitter, site) : null);
            own.forEach(values::hold);
            Planner planner = new Planner(own);
            // Running sums are stored too, or the JIT compiler would start on all bonds at once and spill.
            for (int k = 0; k < roots.size(); k++) {
                values.run(planner.more(List.of(roots.get(k))));
                ScratchSlot result = results.get(k % results.size());
                emitter.store(emitter.lanes.real(), emitter.at.slot(result), values.get(roots.get(k)));
            }
        });
    }

    private static void load(StageEmitter emitter, UnrolledBonds.Site site) {
        Column column = site.column();
        Runnable address = site.row() == UnrolledBonds.Site.SAME_ROW
                ? emitter.at.displaced(
                        emitter.at.own(column),
                        (long) site.shift() * column.real().bytes())
                : emitter.at.neighbour(column, () -> emitter.code.loadConstant(site.row()), site.shift());
        emitter.load(column.real(), address);
    }

    private BoundStage stage(BoundStage.Extent extent, Consumer<StageEmitter> body) {
        return StageEmitter.stage(context, context.lanes(BondSums.real(sums.getFirst())), extent, body);
    }
}
