package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.engine.cpu.CpuBackend;
import spall.simulation.assembly.Simulation;

/** A warm step allocates nothing. This takes a new JVM: one that has seen several vector widths boxes vectors. */
class AllocationTest {
    @Test
    void aWarmStepAllocatesNothing(@TempDir Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), AllocationTest.class.getName()));
        Process child = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(10, TimeUnit.MINUTES)).as("ended").isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(Files.readString(log))
                .contains(
                        "fracture: 0 bytes",
                        "plasticity: 0 bytes",
                        "contact in single precision: 0 bytes",
                        "pairs: 0 bytes",
                        "interior: 0 bytes");
    }

    static void main() {
        System.out.println("fracture: " + warmBytes(Problems.crackedBlock().builder) + " bytes");
        System.out.println("pairs: " + warmBytes(Problems.eager(Problems.crackedBlock()).builder) + " bytes");
        System.out.println("interior: " + warmBytes(Problems.eager(Problems.notchedSheet()).builder) + " bytes");
        CaseBuilder soft = new CaseBuilder(3)
                .box(12, 6, 6)
                .body(1, CaseBuilder.value("constitmodel", 3) + CaseBuilder.value("yieldstress", 100));
        System.out.println("plasticity: " + warmBytes(soft) + " bytes");
        CaseBuilder bars = Problems.bars();
        bars.single = true;
        System.out.println("contact in single precision: " + warmBytes(bars) + " bytes");
    }

    private static long warmBytes(CaseBuilder builder) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (SolverFixture fixture = new SolverFixture(builder, Math.clamp(CpuBackend.preferredBits(), 128, 512), 1)) {
            Simulation simulation = fixture.startShaken();
            long bytes = Long.MAX_VALUE;
            // The JIT compiler decides when a step is warm.
            for (int batch = 0; batch < 100 && bytes > 0; batch++) {
                // Contact compiles its kernels when it first needs them.
                fixture.backend.warmUp();
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int step = 0; step < 10; step++) {
                    simulation.advance();
                }
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            return bytes;
        }
    }
}
