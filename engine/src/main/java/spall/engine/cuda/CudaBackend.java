package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spall.engine.MachineException;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.ecs.Column;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Kernel;

/**
 * Runs kernels on a GPU. They reach the device at {@link #warmUp}, or else when one of them first runs, and all
 * together: compile every pipeline before running any, and there is one check of memory and one call of the compiler.
 */
public final class CudaBackend extends TranslatingBackend {
    private final Gpu gpu;

    private final DeviceStore store;

    private final List<Deferred> waiting = new ArrayList<>();

    private final class Deferred implements Launch {
        private final List<Translation> translations;
        private @Nullable Launch launch;

        Deferred(List<Translation> translations) {
            this.translations = translations;
        }

        @Override
        public void run(Part part, Runnable poll) {
            if (launch == null) {
                warmUp();
            }
            requireNonNull(launch).run(part, poll);
        }

        @Override
        public void collect() {
            requireNonNull(launch).collect();
        }
    }

    private CudaBackend(Gpu gpu, Optional<Path> dumpFolder) {
        super(dumpFolder);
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
        } catch (MachineException e) {
            gpu.close();
            throw e;
        }
        return new CudaBackend(gpu, dumpFolder);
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
        waiting.add(new Deferred(kernels.stream()
                .map(this::translate)
                .filter(translation -> translation.tables().blocks.length > 0)
                .toList()));
        return waiting.getLast();
    }

    @Override
    public void warmUp() {
        List<Translation> all = waiting.stream()
                .flatMap(deferred -> deferred.translations.stream())
                .toList();
        store.load(all);
        for (Deferred deferred : waiting) {
            deferred.launch = new CudaLaunch(deferred.translations, gpu, store);
        }
        waiting.clear();
    }

    @Override
    public void fetch(Column column, long slot, long count) {
        DeviceMemory copy = store.find(column);
        if (copy != null) {
            copy.download(slot * column.real().bytes(), column.slice(slot, count));
        }
    }

    @Override
    public void push(Column column, long slot, long count) {
        DeviceMemory copy = store.find(column);
        if (copy != null) {
            copy.upload(slot * column.real().bytes(), column.slice(slot, count));
        }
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
