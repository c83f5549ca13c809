package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import spall.engine.cuda.StandIn;
import spall.engine.ranks.ChildProcess;

/** What passes between the host and the device, from the difference between a run and a longer one. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class CudaTrafficTest {
    /** By then, queues have reached their full length. */
    private static final int WARM = 513;

    private static final int QUEUE = 256;

    private record Traffic(long launches, long waits, long up, long down) {
        Traffic minus(Traffic other) {
            return new Traffic(launches - other.launches, waits - other.waits, up - other.up, down - other.down);
        }
    }

    private static List<Traffic> runs = List.of();

    @BeforeAll
    static void run(@TempDir Path folder) throws Exception {
        Path resting = Product.CASES.resolve("src/test/resources/cuda/resting.xml");
        Path probed = Product.CASES.resolve("src/test/resources/cuda/probed.xml");
        List<List<Object>> commands = List.of(
                List.of(probed, "--steps", WARM),
                List.of(probed, "--steps", WARM + QUEUE),
                List.of(resting, "--steps", WARM),
                List.of(resting, "--steps", WARM + QUEUE),
                List.of(probed, "--set", "length=1", "--steps", 4),
                List.of(probed, "--set", "length=1", "--steps", 4, "--tout", 1e-9));
        List<String> java = new ArrayList<>(ChildProcess.java(TrafficProgram.class));
        java.addAll(
                1,
                List.of("@" + Product.CHECKOUT.resolve("scripts/jvm.options"), "-Dspall.checkout=" + Product.CHECKOUT));
        for (List<Object> command : commands) {
            java.add(String.join(
                    "\n",
                    Product.words(
                            "run",
                            command,
                            "--backend",
                            "cuda",
                            "--no-frames",
                            "--out",
                            folder.resolve("out" + java.size()))));
        }
        Map<String, String> environment = StandIn.environment();
        environment.put("SPALL_STAND_IN_TRAFFIC", folder.resolve("traffic").toString());
        runs = Child.run(folder, environment, java)
                .succeeds()
                .out()
                .lines()
                .filter(line -> line.startsWith("traffic "))
                .map(line -> Stream.of(line.split(" ", -1))
                        .skip(1)
                        .mapToLong(Long::parseLong)
                        .toArray())
                .map(counts -> new Traffic(counts[0], counts[1], counts[2], counts[3]))
                .toList();
        assertThat(Table.read(folder.resolve("out" + (java.size() - 3) + "/Balance.csv"))
                        .last("Contact"))
                .isPositive();
    }

    /** Three phases, and rules before the first, before the last and after it. */
    @Test
    void aStepOfOneBodyIsSixLaunches() {
        assertOneQueue(runs.get(1).minus(runs.get(0)), 6);
    }

    /**
     * Three phases of two bodies, and five sets of rules. Then the points, the pairs, their sums and the delivery to two
     * bodies, with rules before and after each of those two pipelines.
     */
    @Test
    void bodiesInContactNeedNoHostBetweenSearches() {
        assertOneQueue(runs.get(3).minus(runs.get(2)), 3 * 2 + 5 + 3 + 2 + 4);
    }

    /** One column of this body's 1,000 particles would take 8 KB, without its padding. */
    @Test
    void anOutputDownloadsOnlyWhatItsProbeAndItsPlaneRead() {
        assertThat(runs.get(5).minus(runs.get(4)).down / 3).isBetween(1L, 4000L);
    }

    /** The uniforms go up once and come down once. */
    private static void assertOneQueue(Traffic traffic, int launchesInStep) {
        assertThat(traffic.launches).isEqualTo((long) QUEUE * launchesInStep);
        assertThat(traffic.waits).isEqualTo(2);
        assertThat(traffic.down).isEqualTo(traffic.up).isLessThan(4096);
    }
}
