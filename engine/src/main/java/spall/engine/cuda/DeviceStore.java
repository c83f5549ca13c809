package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.engine.cuda.driver.DeviceFunction;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.DeviceModule;
import spall.engine.cuda.driver.Gpu;
import spall.engine.ecs.Column;

/** The columns, tables and functions on a device. Until a column has been uploaded, the host's copy is the true one. */
final class DeviceStore {
    private final Gpu gpu;
    private final Map<Binding, DeviceMemory> memory = new HashMap<>();
    private final Map<Unit, DeviceFunction> functions = new HashMap<>();

    DeviceStore(Gpu gpu) {
        this.gpu = gpu;
    }

    /** Uploads and compiles whatever is new, after checking that there is room for it and for some more bytes. */
    void load(Stream<Unit> code, Stream<Binding> bindings, long moreBytes) {
        List<Binding> arrivals = bindings.filter(binding -> !memory.containsKey(binding))
                .distinct()
                .toList();
        gpu.requireMemory(
                moreBytes + arrivals.stream().mapToLong(Binding::bytes).sum());
        for (Binding binding : arrivals) {
            DeviceMemory copy = gpu.allocate(binding.bytes());
            memory.put(binding, copy);
            switch (binding) {
                case Binding.Storage(Column column)
                when column.isOnHost() ->
                    push(column, 0, column.archetype().layout().slots());
                case Binding.Storage _ -> copy.zero();
                case Binding.Table(Object array, DeviceType type) ->
                    copy.upload(
                            0,
                            array instanceof double[] wide ? type.narrow(wide) : MemorySegment.ofArray((int[]) array));
            }
        }
        // One module for all, since starting the compiler costs more than most kernels do.
        List<Unit> units =
                code.filter(unit -> !functions.containsKey(unit)).distinct().toList();
        if (!units.isEmpty()) {
            DeviceModule module = gpu.load(units.stream().map(Unit::text).collect(Collectors.joining("\n")));
            units.forEach(unit -> functions.put(unit, module.function(unit.name(), unit.parameters())));
        }
    }

    /** Copies some words to the device for good, and returns their address, or 0 if there are none. */
    long keep(long[] words) {
        if (words.length == 0) {
            return 0;
        }
        DeviceMemory copy = gpu.allocate((long) Long.BYTES * words.length);
        copy.upload(0, MemorySegment.ofArray(words));
        return copy.address();
    }

    DeviceFunction function(Unit unit) {
        return requireNonNull(functions.get(unit));
    }

    long address(Binding binding) {
        return requireNonNull(memory.get(binding)).address();
    }

    @Nullable
    DeviceMemory find(Column column) {
        return memory.get(new Binding.Storage(column));
    }

    void push(Column column, long slot, long count) {
        DeviceMemory copy = find(column);
        if (copy != null) {
            MemorySegment values = column.slice(slot, count);
            DeviceType type = DeviceType.of(column);
            copy.upload(
                    slot * type.bytes,
                    column.holdsSlots() ? type.narrow(values.toArray(ValueLayout.JAVA_DOUBLE)) : values);
        }
    }

    /** Only the host writes a column of slots, so its copy is never behind. */
    void fetch(Column column, long slot, long count) {
        DeviceMemory copy = find(column);
        if (copy != null && !column.holdsSlots()) {
            copy.download(slot * column.real().bytes(), column.slice(slot, count));
        }
    }
}
