package spall.engine.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.engine.MachineException;
import spall.engine.cpu.emit.Lanes;
import spall.engine.cpu.emit.OffHeapTables;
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

/** Runs kernels as generated JVM code on a pool of threads, in the host's own copy of each column. */
public final class CpuBackend implements Backend {
    private static final int SCALAR_BLOCK = 4;
    private static final int WIDEST = 512;

    private final Target target;
    private final Workers workers;
    private final boolean eager;
    private final OffHeapTables tables = new OffHeapTables();
    private final JitWarmUp warmUp = new JitWarmUp();
    private final List<CpuKernel> cold = new ArrayList<>();
    private Optional<String> slowness = Optional.empty();

    private CpuBackend(int vectorBits, int threads, boolean eager) {
        this.eager = eager;
        boolean x86 = System.getProperty("os.arch", "").matches("amd64|x86_64");
        // An x86 processor has fused multiply-add if and only if it has 256-bit integer vectors, near enough.
        this.target = new Target(vectorBits, !x86 || preferredBits() >= 256, x86);
        this.workers = new Workers(threads);
    }

    /** The Vector API at the width that this processor prefers. */
    public static CpuBackend simd(int threads) {
        return simd(Math.clamp(preferredBits(), 128, WIDEST), threads);
    }

    /** The Vector API at 128, 256 or 512 bits. A width that the processor lacks is right, but very slow. */
    public static CpuBackend simd(int vectorBits, int threads) {
        return new CpuBackend(vectorBits, threads, false);
    }

    public static CpuBackend scalar(int threads) {
        return new CpuBackend(0, threads, false);
    }

    /** For tests: it compiles a small body's steps as it would a large one's. A width of 0 means scalar code. */
    public static CpuBackend eager(int vectorBits, int threads) {
        return new CpuBackend(vectorBits, threads, true);
    }

    /** If a kernel of a step does each bond once for both its ends, what it adds at the far one. */
    public static List<Node> reactions(Kernel kernel) {
        Layout layout = kernel.archetype().layout();
        return PairedBondTerms.of(kernel.effects(), layout, OptimisationLevel.of(layout, Pace.EVERY_STEP))
                .map(PairedBondTerms::reactions)
                .orElse(List.of());
    }

    /** The width of this processor's vectors. Asked by name, so that nothing compiles against the incubator. */
    public static int preferredBits() {
        try {
            Class<?> shape = VectorModule.find("VectorShape");
            return (Integer) shape.getMethod("vectorBitSize")
                    .invoke(shape.getMethod("preferredShape").invoke(null));
        } catch (ReflectiveOperationException e) {
            throw new MachineException("this Java has a Vector API that Spall does not know; use a JDK 25", e);
        }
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
        return target.vectorBits() == 0 ? SCALAR_BLOCK : Lanes.of(target, real).count();
    }

    @Override
    public Launch compile(List<Kernel> kernels, Pace pace) {
        List<CpuKernel> compiled = kernels.stream()
                .map(kernel -> new CpuKernel(
                        kernel,
                        target,
                        tables,
                        eager && pace == Pace.EVERY_STEP
                                ? OptimisationLevel.PAIR
                                : OptimisationLevel.of(kernel.archetype().layout(), pace),
                        workers.count()))
                .toList();
        cold.addAll(compiled);
        return new CpuLaunch(workers, compiled);
    }

    @Override
    public void warmUp() {
        if (target.vectorBits() > 0 && target.vectorBits() > preferredBits()) {
            slowness = Optional.of(JitWarmUp.slowness("Java finds no " + target.vectorBits()
                    + "-bit vectors on this processor; remove any -XX:MaxVectorSize or -XX:UseAVX option"));
        } else if (target.vectorBits() > 0) {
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
