package spall.engine.cuda;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.schedule.BondSums;

/** Groups sums into passes over the bonds: few, so that neighbours are loaded once, but none that would spill. */
final class BondPasses {
    /** Of a thread's 255 registers, those for a pass's totals and operands. The rest hold addresses and temporaries. */
    private static final int REGISTERS = 128;

    private static final int REGISTER_BYTES = 4;

    private BondPasses() {}

    /** Every sum under the roots, each in a later pass than the sums that it needs. */
    static List<List<Node>> of(List<Node> roots) {
        Map<Node, Integer> depths = new HashMap<>();
        Map<Integer, List<Node>> levels = new TreeMap<>();
        for (Node node : Graphs.order(roots)) {
            int depth = node.args().stream()
                    .mapToInt(arg -> depths.getOrDefault(arg, 0))
                    .max()
                    .orElse(0);
            if (node.op().isBondSum()) {
                levels.computeIfAbsent(++depth, _ -> new ArrayList<>()).add(node);
            }
            depths.put(node, depth);
        }
        List<List<Node>> passes = new ArrayList<>();
        for (List<Node> level : levels.values()) {
            for (List<Node> alike : BondSums.byBondsAndPrecision(level)) {
                alike.stream()
                        .collect(Collectors.groupingBy(BondPasses::guard, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .forEach(sums -> passes.addAll(split(sums)));
            }
        }
        return passes;
    }

    /** The particle's own condition without which a sum is zero, if it has one. The sums of a pass agree in it. */
    static Optional<Node> guard(Node sum) {
        Node term = BondSums.term(sum);
        boolean guarded =
                term.op() == Op.WHEN && !term.arg(0).perBond() && term.arg(2).is(0);
        return guarded ? Optional.of(term.arg(0)) : Optional.empty();
    }

    private static List<List<Node>> split(List<Node> sums) {
        List<List<Node>> passes = new ArrayList<>();
        for (Node sum : sums) {
            if (passes.isEmpty() || registers(passes.getLast(), sum) > REGISTERS) {
                passes.add(new ArrayList<>());
            }
            passes.getLast().add(sum);
        }
        return passes;
    }

    private static long registers(List<Node> pass, Node another) {
        List<Node> sums = Stream.concat(pass.stream(), Stream.of(another)).toList();
        long own = Planner.ownOperands(sums).stream()
                .filter(node -> !node.isConstant())
                .count();
        return (sums.size() + own + BondSums.columns(sums).size())
                * BondSums.real(another).bytes()
                / REGISTER_BYTES;
    }
}
