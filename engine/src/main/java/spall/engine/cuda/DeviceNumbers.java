package spall.engine.cuda;

import static java.util.Objects.requireNonNull;

import java.lang.foreign.MemorySegment;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spall.engine.cuda.driver.DeviceMemory;
import spall.engine.cuda.driver.Gpu;
import spall.engine.ecs.Uniform;

/** The places of uniforms, reductions and kernels' arguments in one array, which a device keeps while it steps. */
final class DeviceNumbers {
    /** Zero while a sequence runs on. A call to the host sets it to the number of its task, counting from 1. */
    static final int HALT = 0;

    /** Which of the queued runs halted, counting from 1. */
    static final int RUN = 1;

    /** Always zero: it takes the place of {@link #HALT} for kernels that the host starts one by one. */
    static final int NEVER = 2;

    private final Map<Uniform, Integer> places = new LinkedHashMap<>();
    private int size = NEVER + 1;
    private @Nullable DeviceMemory memory;

    int place(Uniform uniform) {
        return places.computeIfAbsent(uniform, _ -> reserve(1));
    }

    /** Makes room for some arguments, and returns the place of the first. */
    int reserve(int count) {
        size += count;
        return size - count;
    }

    /** Gives every place so far its memory. The array may move, so nothing must be queued that still needs it. */
    void allocate(Gpu gpu) {
        if (memory == null || memory.byteSize() < (long) Double.BYTES * size) {
            memory = gpu.allocate(2L * Double.BYTES * size);
            memory.zero();
        }
    }

    long address(int place) {
        return requireNonNull(memory).address() + (long) Double.BYTES * place;
    }

    void upload(int first, double[] values) {
        requireNonNull(memory).upload((long) Double.BYTES * first, MemorySegment.ofArray(values));
    }

    /** Gives the device the host's uniforms, and lifts any halt. */
    void upload() {
        double[] values = new double[size];
        places.forEach((uniform, place) -> values[place] = uniform.get());
        upload(0, values);
    }

    /** Waits for the device, takes over its uniforms, and returns the whole array. */
    double[] download() {
        double[] values = new double[size];
        requireNonNull(memory).download(0, MemorySegment.ofArray(values));
        places.forEach((uniform, place) -> uniform.set(values[place]));
        return values;
    }
}
