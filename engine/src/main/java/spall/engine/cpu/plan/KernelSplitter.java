package spall.engine.cpu.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spall.engine.ecs.Effect;
import spall.engine.graph.Node;
import spall.engine.graph.PlanStep;

/** Splits a kernel into fragments of a size that the JIT compiler handles well. */
public final class KernelSplitter {
    /** Operations in a fragment, loads and stores aside. Larger ones run no faster, and the compiler needs far more memory for them. */
    private static final int SIZE = 80;

    /** Waiting for a slow operation costs less than passing values between smaller fragments than this. */
    private static final int WORTH_A_FRAGMENT = 25;

    /** Skipping fewer operations than this does not pay for the scratch traffic. */
    private static final int WORTH_SKIPPING = 30;

    private final List<Fragment> fragments = new ArrayList<>();
    private int size;
    private boolean full;

    private KernelSplitter() {}

    public static List<Fragment> split(KernelPlan plan) {
        // Scatters are done one entity at a time. They come last and apart, so that the rest keeps its vectors.
        Map<Node, List<Effect>> scatters = new LinkedHashMap<>();
        // So do the stores that most blocks can skip, which saves their traffic to memory.
        Map<Node, List<Effect.Store>> conditional = new LinkedHashMap<>();
        List<Effect> others = new ArrayList<>();
        for (Effect effect : plan.effects()) {
            if (effect instanceof Effect.Scatter scatter) {
                scatters.computeIfAbsent(scatter.condition(), _ -> new ArrayList<>())
                        .add(effect);
            } else if (effect instanceof Effect.Store store && store.isConditional()) {
                conditional
                        .computeIfAbsent(store.value().arg(0), _ -> new ArrayList<>())
                        .add(store);
            } else {
                others.add(effect);
            }
        }
        // A choice that only such a store needs goes with it, so that the old value is not even loaded.
        Set<Node> postponed = conditional.values().stream()
                .flatMap(List::stream)
                .map(Effect.Store::value)
                .collect(Collectors.toCollection(HashSet::new));
        plan.steps().forEach(step -> Fragment.uses(step).forEach(postponed::remove));
        Effect.operands(others).forEach(postponed::remove);
        scatters.values().forEach(group -> Effect.operands(group).forEach(postponed::remove));
        List<List<PlanStep>> rounds = LatencyRounds.rounds(plan.steps().stream()
                .filter(step -> !(step instanceof PlanStep.Compute(Node node) && postponed.contains(node)))
                .toList());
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
        conditional.forEach((condition, stores) -> splitter.fragments.add(new Fragment(
                List.of(condition),
                stores.stream()
                        .map(Effect.Store::value)
                        .distinct()
                        .filter(postponed::contains)
                        .<PlanStep>map(PlanStep.Compute::new)
                        .toList(),
                List.copyOf(stores))));
        scatters.forEach(
                (condition, group) -> splitter.fragments.add(new Fragment(List.of(condition), List.of(), group)));
        return splitter.fragments;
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
