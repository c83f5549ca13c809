package spall.engine.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Puts a graph in order of execution: each node once, outside the loops that it can leave and inside its guard. */
public final class Planner {
    private final Set<Node> done;
    private final List<PlanStep> steps = new ArrayList<>();

    /** A planner for which the given nodes are already computed. */
    public Planner(Collection<Node> known) {
        this.done = new HashSet<>(known);
    }

    public static List<PlanStep> plan(List<Node> roots) {
        return new Planner(List.of()).compute(roots).steps();
    }

    public List<PlanStep> steps() {
        return List.copyOf(steps);
    }

    /** The values that bond sums take from the particle itself. */
    public static List<Node> ownOperands(List<Node> sums) {
        return Graphs.frontier(sums.stream().flatMap(sum -> sum.args().stream()).toList(), Node::perBond);
    }

    /** Adds one pass over the bonds, after whatever it needs. */
    public Planner sum(List<Node> sums) {
        compute(ownOperands(sums));
        steps.add(new PlanStep.Bonds(sums));
        done.addAll(sums);
        return this;
    }

    /** Adds the steps that some more roots need, and returns those alone. */
    public List<PlanStep> more(List<Node> roots) {
        int planned = steps.size();
        compute(roots);
        return List.copyOf(steps.subList(planned, steps.size()));
    }

    public Planner compute(List<Node> roots) {
        Map<Node, List<Node>> branches = new LinkedHashMap<>();
        Set<Node> eager = eagerNodes(roots, branches);
        List<Node> guarded = new ArrayList<>();
        for (Node node : Graphs.order(roots, node -> prerequisites(node, branches, eager))) {
            if (done.contains(node) || node.isLeaf()) {
                continue;
            }
            supply(operands(node));
            switch (node.op()) {
                case SUM, FILTER -> sum(List.of(node));
                case LOOP -> iterate(node);
                default -> {
                    if (node.op() == Op.WHEN) {
                        guarded.addAll(guard(node, branches, eager));
                    }
                    supply(node.args());
                    if (!done.contains(node)) {
                        steps.add(new PlanStep.Compute(node));
                    }
                }
            }
            done.add(node);
        }
        // Where its condition is false a guarded value was never computed, so later roots cannot count on it.
        guarded.forEach(done::remove);
        return this;
    }

    /** Plans operands that are still missing, which happens only if a guard's branches depend on each other. */
    private void supply(List<Node> operands) {
        List<Node> missing = operands.stream().filter(this::isPending).toList();
        if (!missing.isEmpty()) {
            compute(missing);
        }
    }

    private boolean isPending(Node node) {
        return !node.isLeaf() && !done.contains(node);
    }

    /** What must exist before a node, leaving out its guarded branch. */
    private List<Node> operands(Node node) {
        if (done.contains(node)) {
            return List.of();
        }
        return switch (node.op()) {
            case WHEN -> List.of(node.arg(0), node.arg(2));
            case SUM, FILTER -> ownOperands(List.of(node));
            case LOOP -> Graphs.frontier(node.args(), insideOf(node)::contains);
            default -> node.args();
        };
    }

    /** Nodes that no single guard owns. Also collects each condition's guarded values. */
    private Set<Node> eagerNodes(List<Node> roots, Map<Node, List<Node>> branches) {
        List<Node> needed = new ArrayList<>(roots);
        while (true) {
            List<Node> eager = Graphs.order(needed, this::operands);
            branches.clear();
            for (Node node : eager) {
                if (node.op() == Op.WHEN && !done.contains(node)) {
                    branches.computeIfAbsent(node.arg(0), _ -> new ArrayList<>())
                            .add(node.arg(1));
                }
            }
            Set<Node> outside = new HashSet<>(eager);
            Set<Node> claimed = new HashSet<>();
            int before = needed.size();
            branches.forEach((condition, values) -> {
                // A choice that another guard serves stays with that one. Here it would take all that they share out of
                // both.
                Predicate<Node> foreign = node ->
                        node.op() == Op.WHEN && !node.arg(0).equals(condition) && branches.containsKey(node.arg(0));
                for (Node node : Graphs.order(
                        values, n -> outside.contains(n) || foreign.test(n) ? List.of() : everyOperand(n))) {
                    if (isPending(node)
                            && !outside.contains(node)
                            && (node.op().isBondSum() || foreign.test(node) || !claimed.add(node))) {
                        needed.add(node);
                    }
                }
            });
            if (needed.size() == before) {
                return outside;
            }
        }
    }

    private List<Node> everyOperand(Node node) {
        return node.op() == Op.WHEN && !done.contains(node) ? node.args() : operands(node);
    }

    private List<Node> prerequisites(Node node, Map<Node, List<Node>> branches, Set<Node> eager) {
        List<Node> values = node.op() == Op.WHEN && !done.contains(node) ? branches.get(node.arg(0)) : null;
        if (values == null) {
            return operands(node);
        }
        List<Node> all = new ArrayList<>(operands(node));
        Graphs.order(values, n -> eager.contains(n) ? List.of() : everyOperand(n)).stream()
                .filter(eager::contains)
                .forEach(all::add);
        return all;
    }

    /** Guards every value under the node's condition that can be had by now, and returns those. */
    private List<Node> guard(Node when, Map<Node, List<Node>> branches, Set<Node> eager) {
        Node condition = when.arg(0);
        List<Node> values = branches.getOrDefault(condition, List.of());
        Set<Node> later = Graphs.dependents(
                values, node -> node.op() == Op.WHEN && node.arg(0).equals(condition) && !done.contains(node));
        if (!later.isEmpty() || !isPending(when.arg(1)) || eager.contains(when.arg(1))) {
            return List.of();
        }
        List<Node> results = values.stream()
                .filter(value -> isPending(value) && !eager.contains(value))
                .distinct()
                .toList();
        steps.add(
                new PlanStep.Guard(condition, new Planner(done).compute(results).steps(), results));
        done.addAll(results);
        return results;
    }

    private void iterate(Node loop) {
        Planner inner = new Planner(done);
        List<PlanStep> test = inner.more(List.of(Loop.proceed(loop)));
        steps.add(new PlanStep.Iterate(loop, test, inner.more(Loop.next(loop))));
        // Copies of a loop share its variables, so the results are taken before another copy can run.
        for (int k = 0; k < Loop.of(loop).state().size(); k++) {
            Node result = Node.intern(Op.RESULT, k, List.of(loop));
            steps.add(new PlanStep.Compute(result));
            done.add(result);
        }
    }

    /** The nodes that change from one turn of a loop to the next, in loops within it too. */
    private static Set<Node> insideOf(Node loop) {
        Set<Node> state = new HashSet<>(Loop.of(loop).state());
        while (true) {
            Set<Node> inside = Graphs.dependents(loop.args(), state::contains);
            int before = state.size();
            for (Node node : inside) {
                if (node.op() == Op.LOOP) {
                    state.addAll(Loop.of(node).state());
                } else if (node.op().isBondSum()) {
                    throw new IllegalArgumentException("a sum over bonds cannot depend on a loop's state");
                }
            }
            if (state.size() == before) {
                return inside;
            }
        }
    }
}
