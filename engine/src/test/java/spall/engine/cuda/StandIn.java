package spall.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ranks.ChildProcess;

/** The stand-in for the NVIDIA driver and nvcc, which runs kernels on the host. */
public final class StandIn {
    /** Whether comparisons run on this machine's own GPU. */
    public static final boolean REAL_GPU = "real".equals(System.getenv("SPALL_TEST_GPU"));

    private StandIn() {}

    /** Builds it if need be, and returns the variables that select it. */
    public static Map<String, String> environment() throws IOException, InterruptedException {
        ChildProcess.require("g++");
        Path engine = Path.of(System.getProperty("spall.checkout"), "engine");
        ChildProcess build = ChildProcess.run(
                List.of(engine + "/src/test/native/stand-in.sh", engine + "/target/stand-in"), Map.of());
        assertThat(build.status()).as(build.output()).isZero();
        Map<String, String> environment = new HashMap<>();
        build.output().lines().map(line -> line.split("=", 2)).forEach(pair -> environment.put(pair[0], pair[1]));
        return environment;
    }

    /** The variables for a test that holds on any GPU. */
    public static Map<String, String> unlessRealGpu() throws IOException, InterruptedException {
        return REAL_GPU ? new HashMap<>() : environment();
    }
}
