package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.engine.cuda.driver.LaunchShape;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.ScalarTask;

/**
 * A pipeline on a device. The host queues many runs, and waits once. If a call to the host falls due, the device skips
 * all that is queued behind it. The host then makes the call, and lets the device finish that run.
 */
final class CudaSequence implements Backend.Sequence {
    private static final LaunchShape ONE_BLOCK = new LaunchShape(1, DeviceSums.FINISHING_THREADS);

    /**
     * A rule kernel on the device.
     *
     * @param earlier how many tasks come before its own
     */
    private record BoundRules(BoundFunction function, long jobs, int jobCount, int earlier) {}

    /** A task, by the number of its part and its own number there. */
    private record Position(int part, int task) {}

    final SequencePlan plan;
    private final CudaBackend backend;
    private final DeviceNumbers numbers;
    private final Map<Integer, BoundRules> rules = new HashMap<>();
    private final List<Position> tasks = new ArrayList<>();
    private final BatchLength batch;

    CudaSequence(SequencePlan plan, CudaBackend backend, DeviceNumbers numbers) {
        this.plan = plan;
        this.backend = backend;
        this.numbers = numbers;
        this.batch = new BatchLength(plan.parts().stream()
                .flatMap(part ->
                        part instanceof SequencePlan.Particles(var phase) ? phase.kernels().stream() : Stream.empty())
                .mapToLong(kernel -> kernel.kernel().archetype().layout().slots())
                .sum());
    }

    /** Joins its rule kernels to the phases, once all are on the device. */
    void bind(DeviceStore store) {
        for (int k = 0; k < plan.parts().size(); k++) {
            if (plan.parts().get(k) instanceof SequencePlan.Rules(var kernel, var finished, var own)) {
                long[] jobs = finished.stream()
                        .flatMapToLong(
                                phase -> ((CudaLaunch) phase).jobs(reduction -> numbers.place(reduction.total())))
                        .toArray();
                BoundFunction function =
                        new BoundFunction(kernel.unit(), RuleKernel.LEADING.size(), kernel.bindings(), store);
                rules.put(
                        k,
                        new BoundRules(function, store.keep(jobs), jobs.length / DeviceSums.JOB_WORDS, tasks.size()));
                for (int task = 0; task < own.size(); task++) {
                    tasks.add(new Position(k, task));
                }
            }
        }
    }

    @Override
    public void repeat(long most) {
        int runs = batch.next(most);
        begin();
        for (int run = 1; run <= runs; run++) {
            queue(new Position(0, 0), run);
        }
        double[] found = numbers.download();
        int halt = (int) found[DeviceNumbers.HALT];
        batch.note(halt == 0 ? runs : (int) found[DeviceNumbers.RUN], halt > 0);
        while (halt > 0) {
            Position at = tasks.get(halt - 1);
            SequencePlan.Rules part = (SequencePlan.Rules) plan.parts().get(at.part);
            ((ScalarTask.Call) part.tasks().get(at.task)).action().accept(backend);
            if (at.part == plan.parts().size() - 1 && halt == tasks.size()) {
                return;
            }
            begin();
            queue(new Position(at.part, at.task + 1), 1);
            halt = (int) numbers.download()[DeviceNumbers.HALT];
        }
    }

    private void begin() {
        backend.warmUp();
        numbers.upload();
    }

    private void queue(Position from, int run) {
        for (int k = from.part; k < plan.parts().size(); k++) {
            switch (plan.parts().get(k)) {
                case SequencePlan.Particles(var phase) -> ((CudaLaunch) phase).queue();
                case SequencePlan.Rules _ -> {
                    BoundRules own = requireNonNull(rules.get(k));
                    own.function.launch(
                            ONE_BLOCK,
                            numbers.address(0),
                            own.jobs,
                            own.jobCount,
                            k == from.part ? from.task : 0,
                            own.earlier,
                            run);
                }
                case SequencePlan.Nested(var task) -> {
                    Pipeline nested = task.pipeline().get();
                    if (nested != null) {
                        ((CudaSequence) nested.sequence().orElseThrow()).queue(new Position(0, 0), run);
                    }
                }
            }
        }
    }
}
