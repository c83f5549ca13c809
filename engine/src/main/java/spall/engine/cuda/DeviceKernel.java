package spall.engine.cuda;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spall.engine.cuda.driver.DeviceFunction;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.cuda.driver.LaunchShape;
import spall.engine.schedule.Backend;

/** A translated kernel that is bound to its code and its memory on a device. */
final class DeviceKernel {
    private final Translation translation;
    private final DeviceStore store;
    private final DeviceFunction function;
    private final LaunchShape interior;
    private final LaunchShape border;

    /** The parameters that have no room in a launch, and then each block's share of each reduction. */
    private final DeviceMemory scratch;

    private final long[] direct;
    private final long[] overflow;

    DeviceKernel(Translation translation, Gpu gpu, DeviceStore store) {
        this.translation = translation;
        this.store = store;
        this.function = store.function(translation.unit());
        this.interior = shape(translation.tables(), Backend.Part.INTERIOR);
        this.border = shape(translation.tables(), Backend.Part.BORDER);
        this.scratch = gpu.allocate(scratchBytes(translation));
        List<Binding> bindings = translation.bindings();
        this.direct = new long[translation.unit().parameters()];
        this.overflow = new long[bindings.size() - direct.length];
        for (int k = 0; k < bindings.size(); k++) {
            if (bindings.get(k) instanceof Binding.Buffer buffer) {
                set(k, store.address(buffer));
            }
        }
        set(Binding.Frame.STRIDE.position(), shares(translation.tables()));
        set(Binding.Frame.OVERFLOW.position(), scratch.address());
    }

    static long scratchBytes(Translation translation) {
        long overflow =
                (long) translation.bindings().size() - translation.unit().parameters();
        long partials = shares(translation.tables()) * translation.reductions().size();
        return Long.BYTES * overflow + Double.BYTES * partials;
    }

    /** Queues one part. The interior goes first, and takes fresh arguments for both. */
    void launch(Backend.Part part) {
        boolean inside = part == Backend.Part.INTERIOR;
        if (inside) {
            refreshArguments();
        }
        BlockTables tables = translation.tables();
        set(Binding.Frame.FIRST.position(), inside ? 0 : (long) tables.interior * tables.lanes);
        set(Binding.Frame.END.position(), (long) (inside ? tables.interior : tables.blocks.length) * tables.lanes);
        if (!translation.reductions().isEmpty()) {
            set(Binding.Frame.PARTIALS.position(), partials() + (inside ? 0 : (long) Double.BYTES * interior.blocks()));
        }
        function.launch(inside ? interior : border, direct);
    }

    /** Queues the second stage of the reductions, which leaves one double for each at a device address. */
    void finish(long totals) {
        int count = translation.reductions().size();
        if (count > 0) {
            long sums =
                    translation.reductions().stream().filter(Translation::isSum).count();
            LaunchShape shape = new LaunchShape(count, DeviceSums.THREADS);
            store.function(DeviceSums.FINISH).launch(shape, partials(), shares(translation.tables()), sums, totals);
        }
    }

    private void refreshArguments() {
        double[] arguments = translation.kernel().arguments();
        List<Binding> bindings = translation.bindings();
        for (int k = 0; k < bindings.size(); k++) {
            if (bindings.get(k) instanceof Binding.Argument(int index)) {
                set(k, Double.doubleToRawLongBits(arguments[index]));
            }
        }
        if (overflow.length > 0) {
            scratch.upload(0, MemorySegment.ofArray(overflow));
        }
    }

    private void set(int parameter, long word) {
        if (parameter < direct.length) {
            direct[parameter] = word;
        } else {
            overflow[parameter - direct.length] = word;
        }
    }

    private long partials() {
        return scratch.address() + (long) Long.BYTES * overflow.length;
    }

    private static long shares(BlockTables tables) {
        return (long) shape(tables, Backend.Part.INTERIOR).blocks()
                + shape(tables, Backend.Part.BORDER).blocks();
    }

    private static LaunchShape shape(BlockTables tables, Backend.Part part) {
        long blocks = part == Backend.Part.INTERIOR ? tables.interior : tables.blocks.length - tables.interior;
        return LaunchShape.covering(blocks * tables.lanes, DeviceSums.THREADS);
    }
}
