package spall.engine.cuda;

import java.util.function.Function;
import java.util.stream.LongStream;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.cuda.driver.LaunchShape;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Backend;

/** A translated kernel that is bound to its code and its memory on a device. */
final class DeviceKernel {
    private final Translation translation;
    private final DeviceNumbers numbers;
    private final BoundFunction function;
    private final LaunchShape interior;
    private final LaunchShape border;

    /** Each block's share of each reduction. */
    private final DeviceMemory shares;

    DeviceKernel(Translation translation, Gpu gpu, DeviceStore store, DeviceNumbers numbers) {
        this.translation = translation;
        this.numbers = numbers;
        this.function =
                new BoundFunction(translation.unit(), Translation.LEADING.size(), translation.bindings(), store);
        this.interior = shape(translation.tables(), Backend.Part.INTERIOR);
        this.border = shape(translation.tables(), Backend.Part.BORDER);
        this.shares = gpu.allocate(scratchBytes(translation));
    }

    /** The device memory that it takes beside columns and tables. */
    static long scratchBytes(Translation translation) {
        return Double.BYTES
                * blocks(translation.tables())
                * translation.reductions().size();
    }

    /** Queues one part, which does nothing if the number in some place is not zero by then. */
    void launch(Backend.Part part, int halt) {
        boolean inside = part == Backend.Part.INTERIOR;
        BlockTables tables = translation.tables();
        boolean offset = !inside && !translation.reductions().isEmpty();
        function.launch(
                inside ? interior : border,
                inside ? 0 : (long) tables.interior * tables.lanes,
                (long) (inside ? tables.interior : tables.blocks.length) * tables.lanes,
                shares.address() + (offset ? (long) Double.BYTES * interior.blocks() : 0),
                blocks(tables),
                numbers.address(halt),
                numbers.address(translation.firstArgument()));
    }

    /** A {@link DeviceSums#job} for each of its reductions in turn. */
    LongStream jobs(Function<Reduction, Integer> result) {
        long blocks = blocks(translation.tables());
        LongStream.Builder jobs = LongStream.builder();
        long address = shares.address();
        for (Reduction reduction : translation.reductions()) {
            DeviceSums.job(reduction, address, blocks, result.apply(reduction)).forEach(jobs);
            address += Double.BYTES * blocks;
        }
        return jobs.build();
    }

    private static long blocks(BlockTables tables) {
        return (long) shape(tables, Backend.Part.INTERIOR).blocks()
                + shape(tables, Backend.Part.BORDER).blocks();
    }

    private static LaunchShape shape(BlockTables tables, Backend.Part part) {
        long blocks = part == Backend.Part.INTERIOR ? tables.interior : tables.blocks.length - tables.interior;
        return LaunchShape.covering(blocks * tables.lanes, DeviceSums.THREADS);
    }
}
