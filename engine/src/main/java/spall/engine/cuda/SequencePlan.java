package spall.engine.cuda;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.schedule.Instruction;
import spall.engine.schedule.Rule;
import spall.engine.schedule.ScalarTask;

/** The launches of a pipeline that a device runs by itself. */
record SequencePlan(List<SequencePlan.Part> parts) {
    /** One thread takes too long over more operations than this, as with some hundred bodies, and so does a compiler. */
    private static final int MOST_OPERATIONS = 20_000;

    sealed interface Part {}

    record Particles(TranslatedPhase phase) implements Part {}

    record Nested(ScalarTask.Nested task) implements Part {}

    /**
     * A launch of a {@link RuleKernel}.
     *
     * @param finished the phases whose reductions it finishes
     */
    record Rules(RuleKernel kernel, List<TranslatedPhase> finished, List<ScalarTask> tasks) implements Part {}

    /** Nothing if the host is needed in every run anyway, or is better at the rules. */
    static Optional<SequencePlan> of(List<Instruction> instructions, DeviceNumbers numbers) {
        List<Node> formulas = new ArrayList<>();
        for (Instruction instruction : instructions) {
            if (instruction instanceof ScalarTask.Call call
                    && Node.of(call.when()).is(1)) {
                return Optional.empty();
            } else if (instruction instanceof Rule rule) {
                formulas.addAll(rule.values());
            }
        }
        if (Graphs.order(formulas).size() > MOST_OPERATIONS) {
            return Optional.empty();
        }
        List<Part> parts = new ArrayList<>();
        List<TranslatedPhase> finished = List.of();
        // Each turn takes a run of rules and calls, the run of phases after it, and then any nested pipeline.
        for (int at = 0; at < instructions.size() || hasReductions(finished); ) {
            List<ScalarTask> tasks = new ArrayList<>();
            for (;
                    at < instructions.size()
                            && instructions.get(at) instanceof ScalarTask task
                            && !(task instanceof ScalarTask.Nested);
                    at++) {
                tasks.add(task);
            }
            List<TranslatedPhase> phases = new ArrayList<>();
            for (; at < instructions.size() && instructions.get(at) instanceof Instruction.Kernels(var launch); at++) {
                phases.add((TranslatedPhase) launch);
            }
            if (!tasks.isEmpty() || !phases.isEmpty() || hasReductions(finished)) {
                parts.add(new Rules(RuleKernel.of(tasks, kernels(phases), numbers), finished, tasks));
            }
            phases.forEach(phase -> parts.add(new Particles(phase)));
            finished = phases;
            if (at < instructions.size() && instructions.get(at) instanceof ScalarTask.Nested nested) {
                parts.add(new Nested(nested));
                at++;
            }
        }
        return Optional.of(new SequencePlan(List.copyOf(parts)));
    }

    List<RuleKernel> ruleKernels() {
        return parts.stream()
                .flatMap(part -> part instanceof Rules rules ? Stream.of(rules.kernel) : Stream.empty())
                .toList();
    }

    private static boolean hasReductions(List<TranslatedPhase> phases) {
        return kernels(phases).stream().anyMatch(kernel -> !kernel.reductions().isEmpty());
    }

    private static List<Translation> kernels(List<TranslatedPhase> phases) {
        return phases.stream().flatMap(phase -> phase.kernels().stream()).toList();
    }
}
