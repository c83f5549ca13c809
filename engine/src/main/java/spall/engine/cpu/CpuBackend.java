package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import spall.engine.cpu.emit.OffHeapTables;
import spall.engine.cpu.interpret.Strip;
import spall.engine.cpu.plan.OptimisationLevel;
import spall.engine.cpu.plan.PairedBondTerms;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.runtime.JitWarmUp;
import spall.engine.cpu.runtime.Workers;
import spall.engine.ecs.Real;
import spall.engine.graph.Node;
import spall.engine.layout.Layout;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Kernel;

/**
 * Runs kernels on a pool of threads, in the host's own copy of each column. A kernel is interpreted at first, and becomes
 * generated JVM code once it has done enough work. Both give the same bits.
 */
public final class CpuBackend implements Backend {
    private static final int SCALAR_BLOCK = 4;
    private static final int WIDEST = 512;

    /** Interpreting a kernel on so many slots takes about half as long as compiling it. */
    private static final long INTERPRETED_SLOTS = 600_000;

    private final Target target;
    private final Workers workers;
    private final boolean eager;

    private final Strip[] strips;
    private final Map<Double, double[]> constants = new ConcurrentHashMap<>();
    private final OffHeapTables tables = new OffHeapTables();
    private final JitWarmUp warmUp = new JitWarmUp();
    private final List<CpuKernel> cold = new ArrayList<>();
    /** Whether it is known beforehand that vectors would be boxed, which is far slower than the interpreter. */
    private final boolean boxes;

    private long interpretedSlots;
    private Optional<String> slowness;

    private CpuBackend(int vectorBits, int threads, boolean eager, long interpretedSlots) {
        boolean x86 = System.getProperty("os.arch", "").matches("amd64|x86_64");
        // An x86 processor has fused multiply-add if and only if it has 256-bit integer vectors, near enough.
        this.target = new Target(vectorBits, !x86 || preferredBits() >= 256, x86);
        this.workers = new Workers(threads);
        this.eager = eager;
        this.slowness = vectorBits == 0 ? Optional.empty() : JitWarmUp.obstacle(vectorBits, preferredBits());
        this.boxes = slowness.isPresent();
        this.interpretedSlots = interpretedSlots;
        this.strips = Stream.generate(Strip::new).limit(threads).toArray(Strip[]::new);
    }

    /** The Vector API at the width that this processor prefers. */
    public static CpuBackend simd(int threads) {
        return new CpuBackend(Math.clamp(preferredBits(), 128, WIDEST), threads, false, INTERPRETED_SLOTS);
    }

    public static CpuBackend scalar(int threads) {
        return new CpuBackend(0, threads, false, INTERPRETED_SLOTS);
    }

    /**
     * Generated code from the start, at 128, 256 or 512 bits, or scalar at 0. A width that the processor lacks is right,
     * but very slow.
     */
    public static CpuBackend simd(int vectorBits, int threads) {
        return new CpuBackend(vectorBits, threads, false, 0);
    }

    /** The same for tests: it compiles a small body's steps as it would a large one's. */
    public static CpuBackend eager(int vectorBits, int threads) {
        return new CpuBackend(vectorBits, threads, true, 0);
    }

    /** From now on it interprets each kind of kernel on so many slots before compiling it. At 0 nothing is interpreted. */
    public CpuBackend interpreting(long slots) {
        interpretedSlots = slots;
        return this;
    }

    /** If a kernel of a step does each bond once for both its ends, what it adds at the far one. */
    public static List<Node> reactions(Kernel kernel) {
        Layout layout = kernel.archetype().layout();
        return PairedBondTerms.of(kernel.effects(), layout, OptimisationLevel.of(layout, Pace.EVERY_STEP))
                .map(PairedBondTerms::reactions)
                .orElse(List.of());
    }

    /** The width of this processor's vectors. */
    public static int preferredBits() {
        return VectorModule.preferredBits();
    }

    @Override
    public String name() {
        return target.vectorBits() == 0 ? "scalar" : "simd";
    }

    @Override
    public int hostThreads() {
        return workers.count();
    }

    @Override
    public int lanes(Real real) {
        return target.vectorBits() == 0 ? SCALAR_BLOCK : target.lanes(real);
    }

    @Override
    public Launch compile(List<Kernel> kernels, Pace pace) {
        CpuKernel[] planned = new CpuKernel[kernels.size()];
        Arrays.setAll(planned, k -> {
            Kernel kernel = kernels.get(k);
            OptimisationLevel level = eager && pace == Pace.EVERY_STEP
                    ? OptimisationLevel.PAIR
                    : OptimisationLevel.of(kernel.archetype().layout(), pace);
            return new CpuKernel(kernel, target, tables, level, strips);
        });
        for (CpuKernel kernel : planned) {
            // Columns get their memory now, whether or not a kernel ever runs.
            kernel.allocateColumns();
            if (interpretedSlots == 0) {
                compile(kernel);
            }
        }
        return new CpuLaunch(workers, List.of(planned), () -> prepare(planned));
    }

    private void compile(CpuKernel kernel) {
        kernel.compile();
        cold.add(kernel);
    }

    private void prepare(CpuKernel[] kernels) {
        boolean any = false;
        for (CpuKernel kernel : kernels) {

            if (kernel.isHot(boxes ? Long.MAX_VALUE : interpretedSlots)) {
                compile(kernel);
                any = true;
            }
            kernel.assemble(constants);
        }
        if (any) {
            warmUp();
        }
    }

    @Override
    public void warmUp() {
        if (target.vectorBits() > 0 && !boxes && !cold.isEmpty()) {
            cold.forEach(kernel -> kernel.addTo(warmUp));
            slowness = warmUp.run(workers);
        }
        cold.clear();
    }

    @Override
    public Optional<String> slowness() {
        return slowness;
    }

    @Override
    public void close() {
        workers.close();
    }
}
