package spall.engine.cpu.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Algebra;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.layout.BondTables;
import spall.engine.schedule.BondSums;

/** A kernel in the operations and the order that decide how it rounds. Generated code and the interpreter both follow it. */
public record KernelPlan(List<Effect> effects, List<PlanStep> steps) {
    /** The most nodes in one loop over listed or guarded bonds, all of which the JIT compiler must inline. */
    private static final int LARGEST_LISTED_LOOP = 130;

    /** Values that a loop over bonds may hold in registers, of the 16 that AVX2 has. */
    private static final int REGISTERS = 12;

    public static KernelPlan of(List<Effect> kernel, Target target, BondTables bonds) {
        List<Effect> effects = Effect.rewrite(kernel, roots -> pinLoads(Lowering.lower(roots, target)));
        List<Node> roots = Effect.operands(effects);
        Planner planner = new Planner(List.of());
        byDepth(roots).forEach(sums -> groups(sums, bonds).forEach(planner::sum));
        return new KernelPlan(effects, planner.compute(roots).steps());
    }

    /** The sums that need no other's result, then those that need only these, and so on. */
    private static Collection<List<Node>> byDepth(List<Node> roots) {
        Map<Node, Integer> depths = new HashMap<>();
        Map<Integer, List<Node>> sums = new TreeMap<>();
        for (Node node : Graphs.order(roots)) {
            int depth = 0;
            for (Node arg : node.args()) {
                depth = Math.max(depth, depths.getOrDefault(arg, 0));
            }
            if (node.op().isBondSum()) {
                sums.computeIfAbsent(++depth, _ -> new ArrayList<>()).add(node);
            }
            depths.put(node, depth);
        }
        return sums.values();
    }

    /**
     * Leaves are loaded wherever they are used. Two kinds need a step of their own, so they are wrapped in a copy: a
     * column that an effect stores unchanged, which must be read before it is overwritten, and a double that a
     * single-precision sum uses, which an earlier stage must narrow.
     */
    private static List<Node> pinLoads(List<Node> roots) {
        List<Node> converted = Graphs.rewrite(roots, node -> {
            if (node.op() != Op.SUM || BondSums.real(node) == Real.DOUBLE) {
                return node;
            }
            Map<Node, Node> copies = new HashMap<>();
            for (Node operand : Planner.ownOperands(List.of(node))) {
                boolean wide = operand.op().isBondSum()
                        || operand.payload() instanceof Source.Table
                        || (operand.payload() instanceof Source.Own(Column column) && column.real() == Real.DOUBLE);
                copies.put(operand, wide ? Algebra.apply(Op.COPY, operand) : operand);
            }
            return node.with(Graphs.substitute(node.args(), copies));
        });
        return converted.stream()
                .map(root -> root.payload() instanceof Source.Own ? Algebra.apply(Op.COPY, root) : root)
                .toList();
    }

    /** Puts sums together as far as the registers go. Factored ones that read the same columns come together first. */
    private static List<List<Node>> groups(List<Node> sums, BondTables bonds) {
        Comparator<Node> byColumns = Comparator.comparing(
                sum -> BondSums.columns(List.of(sum)).stream()
                        .mapToInt(Column::ordinal)
                        .toArray(),
                Comparator.comparingInt((int[] ordinals) -> ordinals.length).thenComparing(Arrays::compare));
        Comparator<Node> byKind = Comparator.comparing(Node::op);
        Comparator<Node> byOperand = Comparator.comparingLong(
                sum -> sum.args().stream().takeWhile(a -> a.is(0)).count());
        List<Node> ordered = new ArrayList<>(sums.stream()
                .filter(sum -> BondSums.table(sum).isEmpty())
                .sorted(byKind.reversed().thenComparing(byColumns).thenComparing(byOperand))
                .toList());
        BondSums.byBondsAndPrecision(sums.stream()
                        .filter(sum -> BondSums.table(sum).isPresent())
                        .toList())
                .forEach(ordered::addAll);
        List<Optional<Node>> conditions =
                ordered.stream().map(SumMethod::condition).distinct().toList();
        ordered.sort(Comparator.comparingInt(sum -> conditions.indexOf(SumMethod.condition(sum))));
        List<List<Node>> groups = new ArrayList<>();
        for (Node sum : ordered) {
            List<Node> joined = groups.isEmpty()
                    ? List.of()
                    : Stream.concat(groups.getLast().stream(), Stream.of(sum)).toList();
            if (!joined.isEmpty() && fit(joined, bonds)) {
                groups.set(groups.size() - 1, joined);
            } else {
                groups.add(List.of(sum));
            }
        }
        return groups;
    }

    private static boolean fit(List<Node> sums, BondTables bonds) {
        Node first = sums.getFirst();
        Node last = sums.getLast();
        if (BondSums.real(first) != BondSums.real(last)
                || !BondSums.table(first).equals(BondSums.table(last))
                || !SumMethod.condition(first).equals(SumMethod.condition(last))) {
            return false;
        }
        if (BondSums.table(first).isPresent() || SumMethod.condition(first).isPresent()) {
            // Reading a large table twice, or skipping another stage, costs more than spilling a few registers.
            List<Node> terms = sums.stream().map(BondSums::term).toList();
            return Graphs.order(terms, node -> node.perBond() ? node.args() : List.of())
                            .size()
                    <= LARGEST_LISTED_LOOP;
        }
        if (Factoring.serves(first, bonds) || Factoring.serves(last, bonds)) {
            // Apart, the sums over each axis of a vector have the same code, and no column is read twice.
            boolean apart =
                    bonds.parametric && !BondSums.columns(List.of(first)).equals(BondSums.columns(List.of(last)));
            return first.op() == last.op()
                    && (bonds.areFew()
                            || (!apart && new Factoring(sums, bonds).partials().size() <= REGISTERS));
        }
        return sums.size()
                        + Planner.ownOperands(sums).stream()
                                .filter(node -> !node.isConstant())
                                .count()
                <= REGISTERS;
    }
}
