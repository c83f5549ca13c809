package spall.engine.cuda;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spall.engine.ecs.Uniform;
import spall.engine.graph.Node;
import spall.engine.graph.Planner;
import spall.engine.schedule.Rule;
import spall.engine.schedule.ScalarTask;

/**
 * The kernel of one block that runs between phases. It finishes their reductions. One thread then applies the rules,
 * halts the device at a call to the host that is due, and works out the arguments of the next phases.
 */
record RuleKernel(Unit unit, List<Binding> bindings) {
    /** A launch after a halt goes on from a task, and skips the reductions. The tasks before this kernel's are counted. */
    static final List<String> LEADING = List.of(
            "double *numbers",
            "const long long *__restrict__ jobs",
            "const int count",
            "const int from",
            "const int earlier",
            "const int run");

    /** The tasks are rules and calls. */
    static RuleKernel of(List<ScalarTask> tasks, List<Translation> next, DeviceNumbers numbers) {
        Listing code = new Listing(1);
        Signature signature = new Signature(LEADING, Set.of());
        StatementWriter outer = new StatementWriter(
                code,
                signature,
                (leaf, _) ->
                        new StatementWriter.Value(entry(numbers.place((Uniform) leaf.payload())), DeviceType.DOUBLE),
                DeviceType.DOUBLE);
        code.line("if (" + entry(DeviceNumbers.HALT) + " != 0) return;");
        code.block(
                "for (int first = 0; from == 0 && first < count; first += " + DeviceSums.GROUP + ")",
                () -> code.line("finish(jobs + " + DeviceSums.JOB_WORDS + " * first, count - first, numbers, true);"));
        code.line("if (threadIdx.x != 0) return;");
        IntStream.range(0, tasks.size())
                .forEach(k -> code.block("if (from <= " + k + ")", () -> {
                    switch (tasks.get(k)) {
                        case Rule rule -> {
                            List<Uniform> targets = rule.targets();
                            assign(rule.values(), n -> numbers.place(targets.get(n)), outer.inner(), code);
                        }
                        case ScalarTask.Call call -> halt(Node.of(call.when()), k, outer.inner(), code);
                        case ScalarTask.Nested _ ->
                            throw new IllegalArgumentException("a nested pipeline has its own kernels");
                    }
                }));
        for (Translation kernel : next) {
            code.block(
                    "/* arguments */",
                    () -> assign(
                            kernel.kernel().argumentFormulas(), n -> kernel.firstArgument() + n, outer.inner(), code));
        }
        String helpers = DeviceSums.SOURCE + (signature.bindings().isEmpty() ? "" : StatementWriter.LOOK_UP);
        return new RuleKernel(
                signature.unit("r", "rules", DeviceSums.FINISHING_THREADS, helpers, code), signature.bindings());
    }

    private static void assign(List<Node> values, IntFunction<Integer> places, StatementWriter writer, Listing code) {
        writer.run(Planner.plan(values));
        // All are loaded before any is stored.
        List<String> results = values.stream().map(writer::get).toList();
        for (int k = 0; k < results.size(); k++) {
            code.line(entry(places.apply(k)) + " = " + results.get(k) + ";");
        }
    }

    private static void halt(Node condition, int task, StatementWriter writer, Listing code) {
        writer.run(Planner.plan(List.of(condition)));
        code.block("if (" + writer.get(condition) + ")", () -> {
            code.line(entry(DeviceNumbers.HALT) + " = earlier + " + (task + 1) + ";");
            code.line(entry(DeviceNumbers.RUN) + " = run;");
            code.line("return;");
        });
    }

    private static String entry(int place) {
        return "numbers[" + place + "]";
    }
}
