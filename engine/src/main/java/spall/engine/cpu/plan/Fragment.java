package spall.engine.cpu.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Loop;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.schedule.BondSums;

/**
 * A part of a kernel that becomes one stage, or a few if it sums over bonds.
 *
 * @param guards conditions without which a block may be skipped, the outermost first
 * @param effects done after the steps
 */
public record Fragment(List<Node> guards, List<PlanStep> steps, List<Effect> effects) {
    /** Its sums over bonds, or none. */
    public List<Node> sums() {
        return !steps.isEmpty() && steps.getFirst() instanceof PlanStep.Bonds(List<Node> sums) ? sums : List.of();
    }

    public Real real() {
        return sums().isEmpty() ? Real.DOUBLE : BondSums.real(sums().getFirst());
    }

    public Set<Node> defines() {
        Set<Node> defined = new LinkedHashSet<>();
        steps.forEach(step -> defined.addAll(defines(step)));
        return defined;
    }

    public Set<Node> uses() {
        Set<Node> used = new LinkedHashSet<>(guards);
        steps.forEach(step -> used.addAll(uses(step)));
        used.addAll(Effect.operands(effects));
        return used;
    }

    /** Whether it addresses memory entity by entity. */
    public boolean scatters() {
        return effects.stream().anyMatch(e -> e instanceof Effect.Scatter || e instanceof Effect.Link)
                || uses().stream().anyMatch(node -> node.payload() instanceof Source.Slot)
                || gathers(steps);
    }

    /** A value that an earlier fragment gathered comes from scratch memory, and does not count. */
    private static boolean gathers(List<PlanStep> steps) {
        return steps.stream().anyMatch(step -> switch (step) {
            case PlanStep.Compute(Node node) -> node.op() == Op.GATHER;
            case PlanStep.Guard guard -> gathers(guard.body());
            case PlanStep.Iterate loop -> gathers(loop.test()) || gathers(loop.body());
            case PlanStep.Bonds _ -> false;
        });
    }

    public static List<Node> defines(PlanStep step) {
        return switch (step) {
            case PlanStep.Compute(Node node) -> List.of(node);
            case PlanStep.Guard guard -> guard.results();
            case PlanStep.Iterate iterate -> Loop.of(iterate.loop()).state();
            case PlanStep.Bonds(List<Node> sums) -> sums;
        };
    }

    /** Every operand of a step, those of the steps within it included. */
    public static List<Node> uses(PlanStep step) {
        return switch (step) {
            case PlanStep.Compute(Node node) ->
                node.op() == Op.RESULT
                        ? List.of(Loop.of(node.arg(0)).state().get((Integer) node.payload()))
                        : node.args();
            case PlanStep.Guard guard -> within(List.of(guard.condition()), guard.body());
            case PlanStep.Iterate loop -> within(within(loop.loop().args(), loop.test()), loop.body());
            case PlanStep.Bonds(List<Node> sums) -> Planner.ownOperands(sums);
        };
    }

    /** The step after which an effect's operands exist and its column's old value is no longer needed, or -1. */
    public static int readyAfter(Effect effect, Map<Node, Integer> defined, Map<Node, Integer> lastUse) {
        int step = effect instanceof Effect.Store store
                ? lastUse.getOrDefault(Node.input(new Source.Own(store.column())), -1)
                : -1;
        for (Node operand : effect.operands()) {
            step = Math.max(step, defined.getOrDefault(operand, -1));
        }
        return step;
    }

    /** About how many vector operations some steps take. */
    public static int size(List<PlanStep> steps) {
        int size = 0;
        for (PlanStep step : steps) {
            size += switch (step) {
                case PlanStep.Compute _, PlanStep.Bonds _ -> 1;
                case PlanStep.Guard guard -> size(guard.body());
                case PlanStep.Iterate loop ->
                    size(loop.test())
                            + size(loop.body())
                            + 2 * Loop.start(loop.loop()).size();
            };
        }
        return size;
    }

    private static List<Node> within(List<Node> own, List<PlanStep> steps) {
        return Stream.concat(own.stream(), steps.stream().flatMap(step -> uses(step).stream()))
                .toList();
    }
}
