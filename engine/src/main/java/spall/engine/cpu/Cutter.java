package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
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
import spall.engine.graph.Planner;
import spall.engine.graph.Step;
import spall.engine.layout.BondTables;
import spall.engine.schedule.BondSums;

/** Cuts a kernel into pieces of a size that the JIT compiler handles well. */
final class Cutter {
    /** Operations in a piece, loads and stores aside. */
    private static final int SIZE = 130;

    /** Waiting for a slow operation costs less than passing values between smaller pieces than this. */
    private static final int WORTH_A_PIECE = 25;

    /** Skipping fewer operations than this does not pay for the scratch traffic. */
    private static final int WORTH_SKIPPING = 30;

    /** Values that a loop over bonds may hold in registers, of the 16 that AVX2 has. */
    private static final int REGISTERS = 12;

    private final List<Piece> pieces = new ArrayList<>();
    private int size;
    private boolean full;

    private Cutter() {}

    static List<Piece> cut(List<Effect> kernel, Target target, BondTables bonds) {
        List<Effect> effects = Effect.rewrite(kernel, roots -> pinLoads(target.contract(Lowering.expand(roots))));
        List<Node> roots = Effect.operands(effects);
        Planner planner = new Planner(List.of());
        groups(BondSums.independent(roots), bonds).forEach(planner::sum);
        List<List<Step>> rounds = Latency.rounds(planner.compute(roots).steps());
        Map<Integer, List<Effect>> after =
                place(effects, rounds.stream().flatMap(List::stream).toList());

        Cutter cutter = new Cutter();
        int k = -1;
        cutter.addEffects(after.getOrDefault(k, List.of()));
        for (List<Step> round : rounds) {
            cutter.full |= cutter.size >= WORTH_A_PIECE && Piece.size(round) >= WORTH_A_PIECE;
            for (Step step : round) {
                cutter.add(List.of(), step);
                cutter.addEffects(after.getOrDefault(++k, List.of()));
            }
        }
        return cutter.pieces;
    }

    /** Makes a step of each load that must not move: an effect's operand, or a double that a float sum needs. */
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
        List<List<Node>> groups = new ArrayList<>();
        for (Node sum : sums.stream()
                .sorted(byKind.reversed().thenComparing(byColumns).thenComparing(byOperand))
                .toList()) {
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
        if (BondSums.real(first) != BondSums.real(last)) {
            return false;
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

    /** Each effect comes as soon as it is ready. */
    private static Map<Integer, List<Effect>> place(List<Effect> effects, List<Step> steps) {
        Map<Node, Integer> defined = new HashMap<>();
        Map<Node, Integer> lastUse = new HashMap<>();
        for (int k = 0; k < steps.size(); k++) {
            for (Node node : Piece.defines(steps.get(k))) {
                defined.put(node, k);
            }
            for (Node node : Piece.uses(steps.get(k))) {
                lastUse.put(node, k);
            }
        }
        Map<Integer, List<Effect>> after = new HashMap<>();
        for (Effect effect : effects) {
            int at = Piece.readyAfter(effect, defined, lastUse);
            after.computeIfAbsent(at, _ -> new ArrayList<>()).add(effect);
        }
        return after;
    }

    private void add(List<Node> guards, Step step) {
        if (step instanceof Step.Guard guard) {
            List<Node> inner = Piece.size(guard.body()) < WORTH_SKIPPING
                    ? guards
                    : Stream.concat(guards.stream(), Stream.of(guard.condition()))
                            .toList();
            guard.body().forEach(part -> add(inner, part));
        } else if (step instanceof Step.Bonds) {
            pieces.add(new Piece(List.of(), List.of(step), List.of()));
        } else {
            pieceFor(guards, Piece.size(List.of(step))).steps().add(step);
        }
    }

    private void addEffects(List<Effect> effects) {
        effects.forEach(effect -> pieceFor(List.of(), 0).effects().add(effect));
    }

    private Piece pieceFor(List<Node> guards, int more) {
        Piece last = pieces.isEmpty() ? null : pieces.getLast();
        if (last == null
                || !last.sums().isEmpty()
                || !last.guards().equals(guards)
                || (more > 0 && (full || size + more > SIZE))) {
            pieces.add(new Piece(guards));
            size = 0;
            full = false;
        }
        size += more;
        return pieces.getLast();
    }
}
