package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import spall.engine.cuda.driver.DeviceFunction;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.cuda.driver.LaunchShape;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Backend;

/** The kernels of a phase on a device. When the host runs it, arguments go in one copy and reductions return in one. */
final class CudaLaunch implements TranslatedPhase {
    /** What it has on the device. */
    private record Bound(List<DeviceKernel> kernels, DeviceFunction finish, DeviceMemory totals, long jobs) {}

    private final List<Translation> translations;
    private final List<Reduction> reductions;
    private final CudaBackend backend;
    private final DeviceNumbers numbers;
    private @Nullable Bound bound;

    CudaLaunch(List<Translation> translations, CudaBackend backend, DeviceNumbers numbers) {
        this.translations = translations;
        this.backend = backend;
        this.numbers = numbers;
        this.reductions = translations.stream()
                .flatMap(translation -> translation.reductions().stream())
                .toList();
    }

    @Override
    public List<Translation> kernels() {
        return translations;
    }

    /** Gives it memory, once its code, columns and tables are on the device. */
    void bind(Gpu gpu, DeviceStore store) {
        List<DeviceKernel> kernels = translations.stream()
                .map(translation -> new DeviceKernel(translation, gpu, store, numbers))
                .toList();
        // Each job has a result of its own, and the host adds those that belong to one reduction.
        int[] results = {0};
        long jobs = store.keep(kernels.stream()
                .flatMapToLong(kernel -> kernel.jobs(_ -> results[0]++))
                .toArray());
        DeviceMemory totals = gpu.allocate((long) Double.BYTES * reductions.size());
        bound = new Bound(kernels, store.function(DeviceSums.FINISH), totals, jobs);
    }

    LongStream jobs(Function<Reduction, Integer> result) {
        return requireNonNull(bound).kernels.stream().flatMapToLong(kernel -> kernel.jobs(result));
    }

    /** Queues it as a part of a sequence, which provides the arguments and finishes the reductions. */
    void queue() {
        launch(Backend.Part.INTERIOR, DeviceNumbers.HALT);
        launch(Backend.Part.BORDER, DeviceNumbers.HALT);
    }

    /** Only queues the work, so the host is free to wait for halos while the interior runs. */
    @Override
    public void run(Backend.Part part, Runnable poll) {
        backend.warmUp();
        if (part == Backend.Part.INTERIOR && !translations.isEmpty()) {
            numbers.upload(
                    translations.getFirst().firstArgument(),
                    translations.stream()
                            .flatMapToDouble(own -> Arrays.stream(own.kernel().arguments()))
                            .toArray());
        }
        launch(part, DeviceNumbers.NEVER);
    }

    /** Waits even without reductions, so that time and faults are put down to the phase that caused them. */
    @Override
    public void collect() {
        if (reductions.isEmpty()) {
            backend.synchronize();
            return;
        }
        Bound own = requireNonNull(bound);
        double[] totals = new double[reductions.size()];
        LaunchShape shape =
                new LaunchShape(Math.ceilDiv(totals.length, DeviceSums.GROUP), DeviceSums.FINISHING_THREADS);
        own.finish.launch(shape, own.jobs, totals.length, own.totals.address());
        own.totals.download(0, MemorySegment.ofArray(totals));
        for (int k = 0; k < totals.length; k++) {
            reductions.get(k).add(totals[k]);
        }
    }

    private void launch(Backend.Part part, int halt) {
        for (DeviceKernel kernel : requireNonNull(bound).kernels) {
            kernel.launch(part, halt);
        }
    }
}
