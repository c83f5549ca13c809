package spall.engine.graph;

import java.util.List;

/** One item of a graph put in order of execution. Leaves have no step: they are loaded where they are used. */
public sealed interface PlanStep {
    /** Computes one node from its arguments. */
    record Compute(Node node) implements PlanStep {}

    /** Steps that may be skipped where the condition is false. Then {@code results} hold any value. */
    record Guard(Node condition, List<PlanStep> body, List<Node> results) implements PlanStep {}

    /** A {@link Op#LOOP} node: the steps that give its condition, and those that then give its next values. */
    record Iterate(Node loop, List<PlanStep> test, List<PlanStep> body) implements PlanStep {}

    /** {@link Op#SUM} or {@link Op#FILTER} nodes, never mixed, that one pass over the bonds can serve. */
    record Bonds(List<Node> sums) implements PlanStep {}
}
