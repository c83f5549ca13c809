package spall.engine.cpu;

import java.util.List;
import java.util.Map;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.schedule.BondSums;

/** Generates the stage that does sums bond by bond. */
final class BondStage {
    private BondStage() {}

    static Passes of(
            Assembly.Context context,
            List<Node> sums,
            BoundStage.Extent extent,
            Map<Node, Slot> imports,
            List<Slot> results) {
        Lanes lanes = context.target().lanes(BondSums.real(sums.getFirst()));
        List<Node> terms = sums.stream()
                .map(sum -> sum.op() == Op.SUM
                        ? sum.arg(0)
                        : context.target().contract(List.of(BondSums.term(sum))).getFirst())
                .toList();
        List<Node> own = Planner.ownOperands(sums);
        return new Passes(Assembly.stage(context, lanes, extent, assembly -> {
            Values values = Values.importing(assembly, imports);
            own.forEach(values::get);
            List<Values.Cell> totals = results.stream()
                    .map(slot -> values.accumulatorAt(assembly.at.sumSoFar(slot)))
                    .toList();
            new BondLoop(assembly, values, own).repeat(bond -> {
                for (int k = 0; k < terms.size(); k++) {
                    bond.term(terms.get(k)).accept(totals.get(k));
                }
            });
            for (int k = 0; k < totals.size(); k++) {
                totals.get(k).store(assembly.at.movableSlot(results.get(k), 0));
            }
        }));
    }
}
