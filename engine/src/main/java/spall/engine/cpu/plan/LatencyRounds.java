package spall.engine.cpu.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;

/**
 * Sorts steps into rounds that end at divisions and square roots, so that a stage can end there too. If nothing later in
 * a loop needs such a slow result, the processor overlaps it with the next block; otherwise it stalls.
 */
final class LatencyRounds {
    private LatencyRounds() {}

    /** The steps in rounds, each as late as the slow operations that need it allow. */
    static List<List<PlanStep>> rounds(List<PlanStep> steps) {
        List<List<Integer>> needs = needs(steps);
        int[] slowBefore = new int[steps.size()];
        for (int k = 0; k < steps.size(); k++) {
            for (int need : needs.get(k)) {
                slowBefore[k] = Math.max(slowBefore[k], slowBefore[need] + (isSlow(steps.get(need)) ? 1 : 0));
            }
        }
        int last = Arrays.stream(slowBefore).max().orElse(0);
        int[] round = new int[steps.size()];
        Arrays.setAll(
                round, k -> steps.get(k) instanceof PlanStep.Bonds ? 0 : isSlow(steps.get(k)) ? slowBefore[k] : last);
        for (int k = steps.size() - 1; k >= 0; k--) {
            for (int need : needs.get(k)) {
                round[need] = Math.min(round[need], round[k]);
            }
        }
        return IntStream.rangeClosed(0, last)
                .mapToObj(r -> IntStream.range(0, steps.size())
                        .filter(k -> round[k] == r)
                        .mapToObj(steps::get)
                        .toList())
                .toList();
    }

    private static boolean isSlow(PlanStep step) {
        return step instanceof PlanStep.Compute(Node node) && (node.op() == Op.DIV || node.op() == Op.SQRT);
    }

    /** For each step, the earlier ones that must stay before it. Copies of a loop define the same variables. */
    private static List<List<Integer>> needs(List<PlanStep> steps) {
        Map<Node, Integer> definer = new HashMap<>();
        Map<Node, List<Integer>> users = new HashMap<>();
        List<List<Integer>> needs = new ArrayList<>();
        for (PlanStep step : steps) {
            List<Integer> own = new ArrayList<>();
            for (Node node : Fragment.defines(step)) {
                own.addAll(users.getOrDefault(node, List.of()));
            }
            for (Node node : Fragment.uses(step)) {
                if (definer.containsKey(node)) {
                    own.add(definer.get(node));
                }
                users.computeIfAbsent(node, _ -> new ArrayList<>()).add(needs.size());
            }
            Fragment.defines(step).forEach(node -> definer.put(node, needs.size()));
            needs.add(own);
        }
        return needs;
    }
}
