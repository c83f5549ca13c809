package spall.engine.cpu.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/** Splits a kernel into fragments of a size that the JIT compiler handles well. */
public final class KernelSplitter {
    /** Operations in a fragment, loads and stores aside. */
    private static final int SIZE = 130;

    /** Waiting for a slow operation costs less than passing values between smaller fragments than this. */
    private static final int WORTH_A_FRAGMENT = 25;

    /** Skipping fewer operations than this does not pay for the scratch traffic. */
    private static final int WORTH_SKIPPING = 30;

    /** Values that a loop over bonds may hold in registers, of the 16 that AVX2 has. */
    private static final int REGISTERS = 12;

    private final List<Fragment> fragments = new ArrayList<>();
    private int size;
    private boolean full;

    private KernelSplitter() {}

    public static List<Fragment> split(List<Effect> kernel, Target target, BondTables bonds) {
        List<Effect> effects = Effect.rewrite(kernel, roots -> pinLoads(target.contract(Lowering.expand(roots))));
        List<Node> roots = Effect.operands(effects);
        Planner planner = new Planner(List.of());
        groups(BondSums.independent(roots), bonds).forEach(planner::sum);
        List<List<PlanStep>> rounds =
                LatencyRounds.rounds(planner.compute(roots).steps());
        // Scatters are done one entity at a time. They come last and apart, so that the rest keeps its vectors.
        Map<Node, List<Effect>> scatters = new LinkedHashMap<>();
        List<Effect> others = new ArrayList<>();
        for (Effect effect : effects) {
            if (effect instanceof Effect.Scatter scatter) {
                scatters.computeIfAbsent(scatter.condition(), _ -> new ArrayList<>())
                        .add(effect);
            } else {
                others.add(effect);
            }
        }
        Map<Integer, List<Effect>> after =
                place(others, rounds.stream().flatMap(List::stream).toList());

        KernelSplitter splitter = new KernelSplitter();
        int k = -1;
        splitter.addEffects(after.getOrDefault(k, List.of()));
        for (List<PlanStep> round : rounds) {
            splitter.full |= splitter.size >= WORTH_A_FRAGMENT && Fragment.size(round) >= WORTH_A_FRAGMENT;
            for (PlanStep step : round) {
                splitter.add(List.of(), step);
                splitter.addEffects(after.getOrDefault(++k, List.of()));
            }
        }
        scatters.forEach(
                (condition, group) -> splitter.fragments.add(new Fragment(List.of(condition), List.of(), group)));
        return splitter.fragments;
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
                || !BondSums.table(first).equals(BondSums.table(last))) {
            return false;
        }
        if (BondSums.table(first).isPresent()) {
            // Reading a large table twice costs more than spilling a few registers.
            List<Node> terms = sums.stream().map(BondSums::term).toList();
            return Graphs.order(terms, node -> node.perBond() ? node.args() : List.of())
                            .size()
                    <= SIZE;
        }
        if (Factoring.serves(first, bonds) || Factoring.serves(last, bonds)) {
            return first.op() == last.op()
                    && (bonds.areFew() || new Factoring(sums, bonds).partials().size() <= REGISTERS);
        }
        return sums.size()
                        + Planner.ownOperands(sums).stream()
                                .filter(node -> !node.isConstant())
                                .count()
                <= REGISTERS;
    }

    /** The effects by the index of the step after which each can be done; -1 is before the first. */
    private static Map<Integer, List<Effect>> place(List<Effect> effects, List<PlanStep> steps) {
        Map<Node, Integer> defined = new HashMap<>();
        Map<Node, Integer> lastUse = new HashMap<>();
        for (int k = 0; k < steps.size(); k++) {
            for (Node node : Fragment.defines(steps.get(k))) {
                defined.put(node, k);
            }
            for (Node node : Fragment.uses(steps.get(k))) {
                lastUse.put(node, k);
            }
        }
        Map<Integer, List<Effect>> after = new HashMap<>();
        for (Effect effect : effects) {
            int at = Fragment.readyAfter(effect, defined, lastUse);
            after.computeIfAbsent(at, _ -> new ArrayList<>()).add(effect);
        }
        return after;
    }

    private void add(List<Node> guards, PlanStep step) {
        if (step instanceof PlanStep.Guard guard) {
            List<Node> inner = Fragment.size(guard.body()) < WORTH_SKIPPING
                    ? guards
                    : Stream.concat(guards.stream(), Stream.of(guard.condition()))
                            .toList();
            guard.body().forEach(part -> add(inner, part));
        } else if (step instanceof PlanStep.Bonds) {
            fragments.add(new Fragment(List.of(), List.of(step), List.of()));
        } else {
            fragmentFor(guards, Fragment.size(List.of(step))).steps().add(step);
        }
    }

    private void addEffects(List<Effect> effects) {
        effects.forEach(effect -> fragmentFor(List.of(), 0).effects().add(effect));
    }

    private Fragment fragmentFor(List<Node> guards, int more) {
        Fragment last = fragments.isEmpty() ? null : fragments.getLast();
        if (last == null
                || !last.sums().isEmpty()
                || !last.guards().equals(guards)
                || (more > 0 && (full || size + more > SIZE))) {
            fragments.add(new Fragment(guards, new ArrayList<>(), new ArrayList<>()));
            size = 0;
            full = false;
        }
        size += more;
        return fragments.getLast();
    }
}
