package spall.engine.cpu.bonds;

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
import spall.engine.cpu.plan.Factoring;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.schedule.BondSums;

/**
 * Chooses how a group of sums over bonds is done, and generates its stages.
 *
 * @param imports where the sums find the values that earlier stages computed
 * @param results where each sum goes
 */
public record SumStages(
        StageEmitter.Context context, List<Node> sums, Map<Node, ScratchSlot> imports, List<ScratchSlot> results) {
    /** The stages in order. {@code temporaries} gives any number of slots that are free while they run. */
    public List<BoundStage> stages(IntFunction<List<ScratchSlot>> temporaries) {
        Optional<BondCoefficients> table = BondSums.table(sums.getFirst());
        if (table.isPresent()) {
            return List.of(listed(table.get()));
        }
        Layout layout = context.layout();
        Optional<UnrolledBonds> few = UnrolledBonds.of(layout.bonds());
        boolean linear = Factoring.serves(sums.getFirst(), layout.bonds());
        List<BoundStage> stages = new ArrayList<>();
        if (few.isPresent() && (linear || context.intact())) {
            stages.add(unrolled(few.get()));
        } else if (linear) {
            Factoring factoring = new Factoring(sums, layout.bonds());
            stages.addAll(new RowStages(context, factoring)
                    .stages(temporaries.apply(factoring.partials().size()), results));
        } else {
            stages.add(bondByBond(BoundStage.Extent.TILE));
        }
        // The linear forms assume that no bond is cut, so blocks where one is are done again.
        if (linear && !context.intact() && layout.tiles().stream().anyMatch(tile -> tile.irregular.length > 0)) {
            stages.add(bondByBond(BoundStage.Extent.IRREGULAR));
        }
        return stages;
    }

    private BoundStage bondByBond(BoundStage.Extent extent) {
        return loop(extent, AddressEmitter::runningSum, BondLoop::repeat);
    }

    /** Over the bonds that have coefficients. A block without any only stores zeros. */
    private BoundStage listed(BondCoefficients table) {
        BoundStage stage = loop(
                BoundStage.Extent.LISTED,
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
            BiFunction<AddressEmitter, ScratchSlot, Runnable> start,
            BiConsumer<BondLoop, Consumer<BondLoop.Bond>> repeat) {
        List<Node> terms = sums.stream()
                .map(sum -> sum.op() == Op.SUM
                        ? sum.arg(0)
                        : context.target().contract(List.of(BondSums.term(sum))).getFirst())
                .toList();
        List<Node> own = Planner.ownOperands(sums);
        return stage(extent, emitter -> {
            ValueEmitter values = ValueEmitter.importing(emitter, imports);
            // Sums on a table may fill the registers, and loading an operand at each bond is faster than spilling it.
            if (extent != BoundStage.Extent.LISTED) {
                own.forEach(values::get);
            }
            List<ValueEmitter.Local> totals = results.stream()
                    .map(slot -> values.accumulatorAt(start.apply(emitter.at, slot)))
                    .toList();
            repeat.accept(new BondLoop(emitter, values, own), bond -> bond.addTerms(terms, totals));
            for (int k = 0; k < totals.size(); k++) {
                totals.get(k).store(emitter.at.movableSlot(results.get(k), 0));
            }
        });
    }

    /** With no inner loop, as if no bond were missing. */
    private BoundStage unrolled(UnrolledBonds bonds) {
        boolean linear = sums.getFirst().op() == Op.FILTER;
        List<Node> roots = context.target()
                .contract(linear ? sums.stream().map(bonds::filter).toList() : bonds.bondByBond(sums));
        List<Node> own = Planner.ownOperands(sums);
        return stage(BoundStage.Extent.TILE, emitter -> {
            ValueEmitter values = ValueEmitter.importing(emitter, imports)
                    .inner(node -> node.payload() instanceof UnrolledBonds.Site site ? () -> site.load(emitter) : null);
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

    private BoundStage stage(BoundStage.Extent extent, Consumer<StageEmitter> body) {
        return StageEmitter.stage(context, context.lanes(BondSums.real(sums.getFirst())), extent, body);
    }
}
