package spall.engine.cuda.driver;

import static spall.engine.cuda.driver.Driver.check;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** An allocation on a GPU. Offsets and lengths are in bytes, and host segments may be on or off the heap. */
public final class DeviceMemory {
    /** JCuda takes buffers, which end at 2 GiB. At this size a slice's overhead does not show. */
    static final long SLICE_BYTES = 1L << 26;

    /** A device pointer that tells its value, which JCuda shows only to subclasses. */
    static final class Base extends CUdeviceptr {
        long address() {
            return getNativePointer();
        }
    }

    private final Gpu gpu;
    private final Base base;
    private final long byteSize;

    DeviceMemory(Gpu gpu, Base base, long byteSize) {
        this.gpu = gpu;
        this.base = base;
        this.byteSize = byteSize;
    }

    /** Returns the device address, to pass to a kernel or to store in a table on the device. Offsets may be added. */
    public long address() {

        return base.address();
    }

    public long byteSize() {
        return byteSize;
    }

    /** Clears all of it, without waiting. */
    public void zero() {
        CUdeviceptr start = range(0, byteSize);
        if (byteSize > 0) {
            check(JCudaDriver.cuMemsetD8Async(start, (byte) 0, byteSize, gpu.stream()), "cuMemsetD8Async");
        }
    }

    /** Copies all of {@code source} to {@code offset}. The source may be changed as soon as this returns. */
    public void upload(long offset, MemorySegment source) {
        CUdeviceptr start = range(offset, source.byteSize());
        for (long at = 0; at < source.byteSize(); at += SLICE_BYTES) {
            MemorySegment slice = slice(source, at);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment host = slice.isNative()
                        ? slice
                        : arena.allocate(slice.byteSize()).copyFrom(slice);
                check(
                        JCudaDriver.cuMemcpyHtoD(start.withByteOffset(at), pointer(host), host.byteSize()),
                        "cuMemcpyHtoD");
            }
        }
    }

    /** Fills all of {@code target} from {@code offset}, after waiting for everything launched so far. */
    public void download(long offset, MemorySegment target) {
        if (target.isReadOnly()) {
            throw new IllegalArgumentException("cannot download into read-only memory");
        }
        CUdeviceptr start = range(offset, target.byteSize());
        for (long at = 0; at < target.byteSize(); at += SLICE_BYTES) {
            MemorySegment slice = slice(target, at);
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment host = slice.isNative() ? slice : arena.allocate(slice.byteSize());
                check(
                        JCudaDriver.cuMemcpyDtoH(pointer(host), start.withByteOffset(at), host.byteSize()),
                        "cuMemcpyDtoH");
                if (!slice.isNative()) {
                    slice.copyFrom(host);
                }
            }
        }
    }

    private CUdeviceptr range(long offset, long length) {

        Objects.checkFromIndexSize(offset, length, byteSize);
        gpu.bind();
        return base.withByteOffset(offset);
    }

    private static MemorySegment slice(MemorySegment whole, long at) {
        return whole.asSlice(at, Math.min(SLICE_BYTES, whole.byteSize() - at));
    }

    private static Pointer pointer(MemorySegment host) {
        if (!host.scope().isAlive()) {
            throw new IllegalStateException("the host memory has been freed");
        }
        return Pointer.to(host.asByteBuffer());
    }
}
