package spall.engine.cuda;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import spall.engine.cuda.driver.DeviceFunction;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.cuda.driver.LaunchShape;
import spall.engine.ecs.Column;

/** Moves scattered slots of some columns between the host and the device in one copy. */
final class SlotCopy {
    /** Each column is given by its address and the bytes of an entry. */
    static final Unit KERNEL = new Unit("copy_slots", """
            extern "C" __global__ void copy_slots(
                    const int gathers, const long long *columns, const int width, const long long *slots, const int count, double *values) {
                const int k = blockIdx.x * blockDim.x + threadIdx.x;
                for (int c = 0; k < count && c < width; c++) {
                    double *value = values + (long long) c * count + k;
                    double *wide = (double *) columns[2 * c];
                    float *narrow = (float *) columns[2 * c];
                    const bool isWide = columns[2 * c + 1] == 8;
                    if (gathers) *value = isWide ? wide[slots[k]] : narrow[slots[k]];
                    else if (isWide) wide[slots[k]] = *value;
                    else narrow[slots[k]] = *value;
                }
            }
            """, 6);

    private final List<Column> columns;
    private final int[] slots;
    private final DeviceFunction function;
    private final DeviceMemory values;
    private final long[] parameters;

    /** The columns must be on the device. */
    SlotCopy(List<Column> columns, int[] slots, Gpu gpu, DeviceStore store) {
        for (Column column : columns) {
            if (column.holdsSlots()) {
                throw new IllegalArgumentException(column + " holds slots, and must be copied whole");
            }
            Arrays.stream(slots)
                    .forEach(slot ->
                            Objects.checkIndex(slot, column.archetype().layout().slots()));
        }
        this.columns = columns;
        this.slots = slots;
        this.function = store.function(KERNEL);
        this.values = gpu.allocate((long) Double.BYTES * columns.size() * slots.length);
        long table = store.keep(columns.stream()
                .flatMapToLong(column -> LongStream.of(
                        store.address(new Binding.Storage(column)),
                        column.real().bytes()))
                .toArray());
        this.parameters = new long[] {
            0,
            table,
            columns.size(),
            store.keep(Arrays.stream(slots).asLongStream().toArray()),
            slots.length,
            values.address()
        };
    }

    void push() {
        double[] given = new double[Math.multiplyExact(columns.size(), slots.length)];
        Arrays.setAll(given, at -> columns.get(at / slots.length).get(slots[at % slots.length]));
        values.upload(0, MemorySegment.ofArray(given));
        launch(false);
    }

    void fetch() {
        launch(true);
        double[] found = new double[Math.multiplyExact(columns.size(), slots.length)];
        values.download(0, MemorySegment.ofArray(found));
        for (int at = 0; at < found.length; at++) {
            columns.get(at / slots.length).set(slots[at % slots.length], found[at]);
        }
    }

    private void launch(boolean gathers) {
        parameters[0] = gathers ? 1 : 0;
        function.launch(LaunchShape.covering(slots.length, DeviceSums.THREADS), parameters);
    }
}
