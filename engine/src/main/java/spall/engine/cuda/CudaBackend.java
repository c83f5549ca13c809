package spall.engine.cuda;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import spall.engine.MachineException;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.ecs.Column;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Instruction;
import spall.engine.schedule.Kernel;

/**
 * Runs kernels on a GPU. They reach the device at {@link #warmUp}, or else when one of them first runs, and all
 * together: compile every pipeline before running any, and there is one check of memory and one call of the compiler.
 */
public final class CudaBackend extends TranslatingBackend {
    private final Gpu gpu;

    private final DeviceStore store;

    private final List<CudaLaunch> waitingPhases = new ArrayList<>();
    private final List<CudaSequence> waitingSequences = new ArrayList<>();

    /** By their columns, and the identity of their array of slots. */
    private final Map<List<Object>, SlotCopy> copies = new HashMap<>();

    private CudaBackend(Gpu gpu, Optional<Path> dumpFolder) {
        super(dumpFolder, gpu.floatAdvantage() >= FloatPairs.WORTHWHILE);
        this.gpu = gpu;
        this.store = new DeviceStore(gpu);
    }

    /**
     * Opens a device, and finds a compiler for it.
     *
     * @param deviceIndex taken modulo the number of devices, so a rank can pass its number on its host
     * @param dumpFolder where to write each kernel's source
     * @throws MachineException without a driver, a device or a compiler that work together
     */
    public static CudaBackend open(int deviceIndex, Optional<Path> dumpFolder) {
        Gpu gpu = Gpu.open(deviceIndex);
        try {
            gpu.compiler();
            return new CudaBackend(gpu, dumpFolder);
        } catch (MachineException e) {
            gpu.close();
            throw e;
        }
    }

    /**
     * Opens the device that a user asked for, or else the rank's turn of those on its host. Every rank must call it.
     *
     * @param warn hears of a device that does not exist, and of one that several ranks have opened
     */
    public static CudaBackend open(OptionalInt device, Ranks ranks, Optional<Path> dumpFolder, Consumer<String> warn) {
        CudaBackend backend = open(device.orElse(ranks.localRank()), dumpFolder);
        Gpu gpu = backend.gpu;
        if (device.isPresent() && device.getAsInt() != gpu.number()) {
            warn.accept("there is no GPU " + device.getAsInt() + ", so GPU " + gpu.number()
                    + " is used; they count from 0");
        }
        if (ranks.size() > 1) {
            long used = ranks.allGather(gpu.uuid()).stream()
                    .map(HexFormat.of()::formatHex)
                    .distinct()
                    .count();
            if (used < ranks.size()) {
                warn.accept(ranks.size() + " ranks share " + used + (used == 1 ? " GPU; " : " GPUs; ")
                        + (device.isPresent()
                                ? "without --device, the ranks of a host take its GPUs in turn"
                                : "start one rank for each GPU"));
            }
        }
        return backend;
    }

    /** The device and the compiler, for the user. */
    public String description() {
        return gpu.name() + " (" + gpu.architecture() + "), " + gpu.compiler().description();
    }

    @Override
    public Launch compile(List<Kernel> kernels, Pace pace) {
        waitingPhases.add(new CudaLaunch(translate(kernels, pace), this, numbers));
        return waitingPhases.getLast();
    }

    @Override
    public Optional<Sequence> sequence(List<Instruction> instructions) {
        return plan(instructions).map(plan -> {
            waitingSequences.add(new CudaSequence(plan, this, numbers));
            return waitingSequences.getLast();
        });
    }

    @Override
    public void warmUp() {
        if (waitingPhases.isEmpty() && waitingSequences.isEmpty()) {
            return;
        }
        List<Translation> kernels = waitingPhases.stream()
                .flatMap(phase -> phase.kernels().stream())
                .toList();
        List<RuleKernel> rules = waitingSequences.stream()
                .flatMap(sequence -> sequence.plan.ruleKernels().stream())
                .toList();
        store.load(
                Stream.of(
                                COMMON.stream(),
                                kernels.stream().map(Translation::unit),
                                rules.stream().map(RuleKernel::unit))
                        .flatMap(units -> units),
                Stream.concat(
                                kernels.stream().map(Translation::bindings),
                                rules.stream().map(RuleKernel::bindings))
                        .flatMap(List::stream),
                kernels.stream().mapToLong(DeviceKernel::scratchBytes).sum());
        waitingPhases.forEach(phase -> phase.bind(gpu, store));
        waitingSequences.forEach(sequence -> sequence.bind(store));
        numbers.allocate(gpu);
        waitingPhases.clear();
        waitingSequences.clear();
    }

    void synchronize() {
        gpu.synchronize();
    }

    @Override
    public void fetch(Column column, long slot, long count) {
        store.fetch(column, slot, count);
    }

    @Override
    public void fetch(List<Column> columns, int[] slots) {
        copy(columns, slots).ifPresent(SlotCopy::fetch);
    }

    @Override
    public void push(List<Column> columns, int[] slots) {
        copy(columns, slots).ifPresent(SlotCopy::push);
    }

    private Optional<SlotCopy> copy(List<Column> columns, int[] slots) {
        List<Column> onDevice =
                columns.stream().filter(column -> store.find(column) != null).toList();
        return onDevice.isEmpty() || slots.length == 0
                ? Optional.empty()
                : Optional.of(copies.computeIfAbsent(
                        List.of(onDevice, slots), _ -> new SlotCopy(onDevice, slots, gpu, store)));
    }

    @Override
    public void push(Column column, long slot, long count) {
        store.push(column, slot, count);
    }

    @Override
    public void clear(Column column) {
        DeviceMemory copy = store.find(column);
        if (copy != null) {
            copy.zero();
        } else if (column.isOnHost()) {
            super.clear(column);
        }
    }

    @Override
    public void close() {
        gpu.close();
    }
}
