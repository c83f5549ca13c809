package spall.engine.cuda.driver;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import spall.engine.MachineException;

/** The checks that {@link GpuTest} runs in a child JVM, where the stand-in is the driver. */
final class GpuProgram {
    static final String KERNELS = kernels();

    private static final LaunchShape ONE_THREAD = new LaunchShape(1, 1);

    private GpuProgram() {}

    public static void main(String[] arguments) throws Throwable {
        switch (arguments[0]) {
            case "work" -> work();
            case "failures" -> failures();
            case "open" -> {
                try (Gpu gpu = Gpu.open(0)) {
                    System.out.println(gpu.name());
                } catch (MachineException e) {
                    System.out.println(e.getMessage());
                }
            }
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    private static String kernels() {
        try (InputStream in = GpuProgram.class.getResourceAsStream("kernels.cu")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void work() {
        try (Gpu gpu = Gpu.open(7)) {
            assertThat(gpu.name()).isEqualTo("Stand-in GPU 1");
            assertThat(gpu.architecture()).isEqualTo("sm_89");
            DeviceModule module = gpu.load(KERNELS);
            copiesCrossSlices(gpu);
            memoryStartsDirtyAndChecksRanges(gpu);
            CompletableFuture.runAsync(() -> argumentsAndShapeArrive(gpu, module))
                    .join();
            blocksReduceThroughSharedMemory(gpu, module);
            threadsRunOnceInShuffledOrder(gpu, module);
            multiplyAddRoundsTwice(gpu, module);
            module.function("nothing", 0).launch(ONE_THREAD);
        }
    }

    private static void copiesCrossSlices(Gpu gpu) {
        long[] values = new Random(1).longs(DeviceMemory.SLICE_BYTES / 8 + 3).toArray();
        MemorySegment heap = MemorySegment.ofArray(values);
        DeviceMemory memory = gpu.allocate(heap.byteSize() + 5);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment offHeap = arena.allocate(heap.byteSize() + 3).asSlice(3);
            memory.upload(5, heap);
            memory.download(5, offHeap);
            assertThat(offHeap.mismatch(heap)).isEqualTo(-1);
            memory.upload(0, offHeap.asReadOnly());
            memory.download(0, heap.fill((byte) 0));
            assertThat(offHeap.mismatch(heap)).isEqualTo(-1);
        }
    }

    private static void memoryStartsDirtyAndChecksRanges(Gpu gpu) {
        DeviceMemory memory = gpu.allocate(32);
        memory.upload(24, MemorySegment.ofArray(new long[] {7}));
        assertThat(download(memory).toArray(JAVA_LONG)).containsExactly(-1, -1, -1, 7);
        memory.zero();
        assertThat(download(memory).toArray(JAVA_LONG)).containsOnly(0);
        gpu.allocate(0).zero();
        assertThatThrownBy(() -> memory.upload(25, MemorySegment.ofArray(new long[1])))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }

    private static void argumentsAndShapeArrive(Gpu gpu, DeviceModule module) {
        DeviceFunction affine = module.function("affine", 5);
        int n = 1000;
        DeviceMemory out = gpu.allocate(8L * (n + 1));
        for (LaunchShape shape : List.of(LaunchShape.covering(n, 1024), new LaunchShape(35, 33))) {
            out.zero();
            affine.launch(shape, out.address() + 8, -3, 1L << 40, Double.doubleToRawLongBits(2), n);
            affine.launch(LaunchShape.covering(0, 32), out.address(), 1, 1, 1, n);
            assertThat(download(out).toArray(JAVA_LONG))
                    .isEqualTo(LongStream.range(-1, n)
                            .map(i -> i < 0 ? 0 : (1L << 40) - 6 * i)
                            .toArray());
        }
        assertThatThrownBy(() -> affine.launch(ONE_THREAD, 1)).hasMessage("affine takes 5 arguments, not 1");
    }

    private static void blocksReduceThroughSharedMemory(Gpu gpu, DeviceModule module) {
        double[] values = new Random(2).ints(1000, -99, 99).asDoubleStream().toArray();
        LaunchShape shape = LaunchShape.covering(values.length, 128);
        double[] expected = new double[shape.blocks()];
        for (int i = 0; i < values.length; i++) {
            expected[i / 128] += values[i];
        }
        DeviceMemory in = upload(gpu, MemorySegment.ofArray(values));
        DeviceMemory sums = gpu.allocate(8L * expected.length);
        module.function("block_sums", 3).launch(shape, in.address(), sums.address(), values.length);
        assertThat(download(sums).toArray(JAVA_DOUBLE)).isEqualTo(expected);
    }

    private static void threadsRunOnceInShuffledOrder(Gpu gpu, DeviceModule module) {
        DeviceMemory counters = upload(gpu, MemorySegment.ofArray(new long[] {0, 99, 0}));
        DeviceMemory order = gpu.allocate(8 * 640);
        module.function("tickets", 2).launch(new LaunchShape(20, 32), counters.address(), order.address());
        assertThat(download(counters).toArray(JAVA_LONG)).containsExactly(640, 5, Double.doubleToLongBits(1));
        long[] items = download(order).toArray(JAVA_LONG);
        assertThat(Arrays.stream(items).sorted().toArray())
                .isEqualTo(LongStream.range(0, 640).toArray());
        assertThat(Arrays.stream(items).map(i -> i / 32).distinct().toArray())
                .isNotEqualTo(LongStream.range(0, 20).toArray());
        assertThat(Arrays.stream(items).map(i -> i % 32).distinct().toArray())
                .isNotEqualTo(LongStream.range(0, 32).toArray());
    }

    /** Fused, (1 + e)(1 - e) - 1 would be -e squared. */
    private static void multiplyAddRoundsTwice(Gpu gpu, DeviceModule module) {
        DeviceMemory x = upload(gpu, MemorySegment.ofArray(new double[] {1 + 0x1p-30, 1 - 0x1p-30, -1}));
        module.function("multiply_add", 1).launch(ONE_THREAD, x.address());
        assertThat(download(x).get(JAVA_DOUBLE, 0)).isZero();
    }

    private static void failures() throws Throwable {
        failsWith("DEVICES", "0", "the NVIDIA driver finds no GPU");
        failsWith("DRIVER", "11080", "driver is too old: it supports CUDA 11.8");
        failsWith("MEMORY", "524288", "too little memory: the case needs another 1.0 MiB, and 0.5 MiB are free");
        failsWith("MEMORY", "1572864", "too little memory: the case needs another 1.0 MiB, and 0.5 MiB are free");
        failsWith("FAULT", "1", "CUDA_ERROR_LAUNCH_FAILED");
        failsWith("FAIL", "cuInit", "the NVIDIA driver did not start");
        String calls = """
                cuDriverGetVersion cuDeviceGetCount cuDeviceGet cuDeviceGetName cuDeviceGetAttribute
                cuDevicePrimaryCtxRetain cuDevicePrimaryCtxRelease cuCtxSetCurrent cuStreamCreate cuStreamSynchronize
                cuStreamDestroy cuMemGetInfo cuMemAlloc cuMemFree cuMemcpyHtoD cuMemcpyDtoH
                cuMemsetD8Async cuModuleLoadData cuModuleUnload cuModuleGetFunction cuLaunchKernel
                """;
        for (String call : calls.split("\\s+", 0)) {
            failsWith("FAIL", call, "the GPU failed in " + call);
        }
        useEveryCall();

        Cubin cubin = KernelCompiler.find(RealCompiler.ANY_DRIVER, 89).compile(KERNELS);
        for (boolean onHost : List.of(true, false)) {
            assertThatThrownBy(() -> {
                        try (Gpu gpu = Gpu.open(0)) {
                            long out = onHost
                                    ? Arena.global().allocate(512).address()
                                    : gpu.allocate(256).address();
                            gpu.load(cubin).function("affine", 5).launch(new LaunchShape(1, 33), out, 0, 0, 0, 33);
                        }
                    })
                    .hasMessageContaining("CUDA_ERROR_ILLEGAL_ADDRESS");
        }
    }

    /** The stand-in reads its settings at every call, so one JVM can meet every failure. */
    private static void failsWith(String setting, String value, String message) throws Throwable {
        Linker linker = Linker.nativeLinker();
        MemorySegment name = Arena.global().allocateFrom("SPALL_STAND_IN_" + setting);
        linker.downcallHandle(
                        linker.defaultLookup().findOrThrow("setenv"),
                        FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, JAVA_INT))
                .invoke(name, Arena.global().allocateFrom(value), 1);
        assertThatThrownBy(GpuProgram::useEveryCall, "%s=%s", setting, value)
                .isInstanceOf(MachineException.class)
                .hasMessageContaining(message);
        linker.downcallHandle(linker.defaultLookup().findOrThrow("unsetenv"), FunctionDescriptor.ofVoid(ADDRESS))
                .invoke(name);
    }

    private static void useEveryCall() {
        try (Gpu gpu = Gpu.open(0)) {
            gpu.requireMemory(1 << 20);
            DeviceMemory memory = gpu.allocate(1 << 20);
            memory.zero();
            gpu.allocate(1 << 20).upload(0, MemorySegment.ofArray(new long[1]));
            DeviceFunction function = gpu.load(KERNELS).function("multiply_add", 1);
            function.launch(ONE_THREAD, memory.address());
            download(memory);
        }
    }

    private static DeviceMemory upload(Gpu gpu, MemorySegment values) {
        DeviceMemory memory = gpu.allocate(values.byteSize());
        memory.upload(0, values);
        return memory;
    }

    private static MemorySegment download(DeviceMemory memory) {
        MemorySegment values = Arena.ofAuto().allocate(memory.byteSize(), Long.BYTES);
        memory.download(0, values);
        return values;
    }
}
