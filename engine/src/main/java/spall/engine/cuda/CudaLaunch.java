package spall.engine.cuda;

import java.lang.foreign.MemorySegment;
import java.util.List;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Backend;

/** The kernels of a phase on a device. All their reductions come back in one copy. */
final class CudaLaunch implements Backend.Launch {
    private final Gpu gpu;
    private final List<Translation> translations;
    private final DeviceKernel[] kernels;
    private final Reduction[] reductions;
    private final double[] totals;
    private final DeviceMemory deviceTotals;

    CudaLaunch(List<Translation> translations, Gpu gpu, DeviceStore store) {
        this.gpu = gpu;
        this.translations = translations;
        this.kernels = translations.stream()
                .map(translation -> new DeviceKernel(translation, gpu, store))
                .toArray(DeviceKernel[]::new);
        this.reductions = translations.stream()
                .flatMap(translation -> translation.reductions().stream())
                .toArray(Reduction[]::new);
        this.totals = new double[reductions.length];
        this.deviceTotals = gpu.allocate((long) Double.BYTES * totals.length);
    }

    /** The device memory that a launch takes for one kernel, beside columns and tables. */
    static long bytes(Translation translation) {
        return DeviceKernel.scratchBytes(translation)
                + (long) Double.BYTES * translation.reductions().size();
    }

    /** Only queues the work, so the host is free to wait for halos while the interior runs. */
    @Override
    public void run(Backend.Part part, Runnable poll) {
        for (DeviceKernel kernel : kernels) {
            kernel.launch(part);
        }
    }

    /** Waits even without reductions, so that time and faults are put down to the phase that caused them. */
    @Override
    public void collect() {
        long address = deviceTotals.address();
        for (int k = 0; k < kernels.length; k++) {
            kernels[k].finish(address);
            address += (long) Double.BYTES * translations.get(k).reductions().size();
        }
        if (totals.length == 0) {
            gpu.synchronize();
        } else {
            deviceTotals.download(0, MemorySegment.ofArray(totals));
        }
        for (int k = 0; k < totals.length; k++) {
            reductions[k].add(totals[k]);
        }
    }
}
