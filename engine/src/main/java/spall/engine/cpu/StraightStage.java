package spall.engine.cpu;

import java.util.List;
import java.util.Map;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.schedule.BondSums;

/** Generates the stage that does sums over {@link FewBonds} with no inner loop, as if no bond were missing. */
final class StraightStage {
    private StraightStage() {}

    static BoundStage of(
            Assembly.Context context, FewBonds bonds, List<Node> sums, Map<Node, Slot> imports, List<Slot> results) {
        List<Node> roots = context.target()
                .contract(
                        sums.getFirst().op() == Op.FILTER
                                ? sums.stream().map(bonds::filter).toList()
                                : bonds.bondByBond(sums));
        List<Node> own = Planner.ownOperands(sums);
        Lanes lanes = context.target().lanes(BondSums.real(sums.getFirst()));
        return Assembly.stage(context, lanes, BoundStage.Extent.TILE, assembly -> {
            Values values = Values.importing(assembly, imports);
            own.forEach(values::hold);
            Planner planner = new Planner(own);
            // Running sums are stored too, or the JIT compiler would start on all bonds at once and spill.
            for (int k = 0; k < roots.size(); k++) {
                values.run(planner.more(List.of(roots.get(k))));
                Slot result = results.get(k % results.size());
                lanes.store(assembly.code, lanes.real(), assembly.at.slot(result), values.get(roots.get(k)));
            }
        });
    }
}
