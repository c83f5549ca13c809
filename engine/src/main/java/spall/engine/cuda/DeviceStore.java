package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spall.engine.cuda.driver.DeviceFunction;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.DeviceModule;
import spall.engine.cuda.driver.Gpu;
import spall.engine.ecs.Column;

/** The columns, tables and functions on a device. Until a column has been uploaded, the host's copy is the true one. */
final class DeviceStore {
    private final Gpu gpu;
    private final Map<Binding.Buffer, DeviceMemory> memory = new HashMap<>();
    private final Map<Unit, DeviceFunction> functions = new HashMap<>();

    DeviceStore(Gpu gpu) {
        this.gpu = gpu;
    }

    /** Uploads and compiles whatever is new in some kernels, after checking that there is room to launch them all. */
    void load(List<Translation> kernels) {
        List<Binding.Buffer> arrivals = kernels.stream()
                .flatMap(kernel -> kernel.bindings().stream())
                .filter(Binding.Buffer.class::isInstance)
                .map(Binding.Buffer.class::cast)
                .filter(buffer -> !memory.containsKey(buffer))
                .distinct()
                .toList();
        long launchBytes = kernels.stream().mapToLong(CudaLaunch::bytes).sum();
        gpu.requireMemory(
                launchBytes + arrivals.stream().mapToLong(Binding.Buffer::bytes).sum());
        for (Binding.Buffer buffer : arrivals) {
            DeviceMemory copy = gpu.allocate(buffer.bytes());
            switch (buffer) {
                case Binding.Storage(Column column) when column.isOnHost() -> copy.upload(0, column.segment());
                case Binding.Storage _ -> copy.zero();
                case Binding.Table table -> copy.upload(0, contents(table));
            }
            memory.put(buffer, copy);
        }
        // One module for all, since starting the compiler costs more than most kernels do.
        List<Unit> units = kernels.stream()
                .flatMap(kernel -> kernel.units().stream())
                .filter(unit -> !functions.containsKey(unit))
                .distinct()
                .toList();
        if (!units.isEmpty()) {
            DeviceModule module = gpu.load(units.stream().map(Unit::text).collect(Collectors.joining("\n")));
            units.forEach(unit -> functions.put(unit, module.function(unit.name(), unit.parameters())));
        }
    }

    DeviceFunction function(Unit unit) {
        return requireNonNull(functions.get(unit));
    }

    long address(Binding.Buffer buffer) {
        return requireNonNull(memory.get(buffer)).address();
    }

    @Nullable
    DeviceMemory find(Column column) {
        return memory.get(new Binding.Storage(column));
    }

    private static MemorySegment contents(Binding.Table table) {
        if (!(table.array() instanceof double[] wide)) {
            return MemorySegment.ofArray((int[]) table.array());
        }
        if (table.width() == Double.BYTES) {
            return MemorySegment.ofArray(wide);
        }
        float[] narrow = new float[wide.length];
        for (int k = 0; k < wide.length; k++) {
            narrow[k] = (float) wide[k];
        }
        return MemorySegment.ofArray(narrow);
    }
}
