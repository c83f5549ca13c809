package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Specimen.IMPACT;
import static spall.cases.Specimen.PLATE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spall.engine.ranks.ChildProcess;

/** Whole runs under both families of MPI, on this host alone. */
class MpiRunTest {
    enum Mpi {
        /** Its ranks give way while they wait, and MPICH's do not. So this one takes the runs with three ranks. */
        OPEN_MPI("mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1"
                + " --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1"),
        MPICH("mpirun.mpich -launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1"),
        /** This way, no variable tells how many ranks there are. */
        MPICH_BY_PORT(MPICH.launcher + " -pmi-port");

        private final String launcher;

        Mpi(String launcher) {
            this.launcher = launcher;
        }
    }

    /** Sums over ranks are taken in another order. */
    private static final double ROUND_OFF = 1e-9;

    @TempDir
    Path scratch;

    private Results results;

    @BeforeEach
    void chooseTheFolder() {
        results = new Results(scratch.resolve("out"));
    }

    @Test
    void aCrackCrossesTheSlabsOfTwoRanksAndThenOfThree() throws Exception {
        run(Mpi.MPICH, 2, PLATE.file(), "--steps", 70).succeeds();
        Outcome rest = run(Mpi.OPEN_MPI, 3, PLATE.file(), "--resume").succeeds();
        assertThat(rest.out()).containsOnlyOnce("3 ranks").containsOnlyOnce("Finished");
        assertThat(results.summary().get("ranks").asInt()).isEqualTo(3);

        JsonNode last = agreeWithOneProcess(PLATE, 1);
        double[] phase = ExternalTools.numbers(last.get("Phasefield"));
        double[] points = ExternalTools.numbers(last.get("points"));
        assertThat(IntStream.range(0, phase.length).filter(i -> phase[i] < 0.3).map(i ->
                        (int) Math.round(points[3 * i + 2] / 0.001)))
                .as("the rows that the crack has reached")
                .containsAll(IntStream.rangeClosed(5, 17).boxed().toList());
    }

    @Test
    void loadsReactionsAndProbesCrossTheSlabsOfThreeRanks() throws Exception {
        run(Mpi.OPEN_MPI, 3, Specimen.LUG.file()).succeeds();
        agreeWithOneProcess(Specimen.LUG, 1);
    }

    @Test
    void aSeamAndASymmetryPlaneLieInSomeSlabsAndNotInOthers() throws Exception {
        run(Mpi.OPEN_MPI, 3, Specimen.JOINT.file()).succeeds();
        results.agreeWith(Specimen.JOINT.run(scratch.resolve("one"), SCALAR), ROUND_OFF);
    }

    @Test
    void piecesAndDebrisCrossTheSlabsOfTwoRanks() throws Exception {
        run(Mpi.OPEN_MPI, 2, Specimen.SHOT.file(), "--steps", 150).succeeds();
        Results alone = Specimen.SHOT.run(scratch.resolve("one"), SCALAR, "--steps", 150);
        assertThat(alone.balance().last("Failure")).isPositive();
        assertThat(Results.values(results.balance()))
                .satisfies(Results.agreesWith(Results.values(alone.balance()), 1e-6));
        assertThat(results.table("Fragments.csv").column("Particles"))
                .containsExactly(alone.table("Fragments.csv").column("Particles"));
    }

    /** Round-off may end a search an iteration sooner, so the two agree only to its tolerance. */
    @Test
    void aStaticRunFindsTheSameEquilibria() throws Exception {
        run(Mpi.MPICH, 2, Specimen.BAR.file()).succeeds();
        double alone = Specimen.BAR
                .run(scratch.resolve("one"), SCALAR)
                .table("Loads.csv")
                .last("pull.Fx");
        assertThat(results.table("Loads.csv").last("pull.Fx")).isCloseTo(alone, withinPercentage(0.1));
    }

    @Test
    void contactWorksAcrossMoreRanksThanABodyHasRows() throws Exception {
        run(Mpi.OPEN_MPI, 3, IMPACT.file(), "--steps", 90).succeeds();
        Outcome rest = run(Mpi.MPICH_BY_PORT, 2, IMPACT.file(), "--resume").succeeds();
        assertThat(rest.out()).containsOnlyOnce("2 ranks");
        assertThat(rest.err()).containsOnlyOnce("too thin");
        assertThat(results.balance().last("Plastic"))
                .isGreaterThan(0.1 * results.balance().column("Kinetic")[0]);
        agreeWithOneProcess(IMPACT, 2);
    }

    @ParameterizedTest
    @EnumSource(names = {"OPEN_MPI", "MPICH"})
    void badInputIsReportedOnce(Mpi mpi) throws Exception {
        Path file = PLATE.edited(scratch, "\"2450\"", "\"-2450\"");
        assertThat(run(mpi, 2, file).endsWith(2).err()).containsOnlyOnce(Specimen.place(file, "-2450"));
    }

    @Test
    void aBreakdownInOneSlabEndsAllRanksWithOneMessage() throws Exception {
        Path file = PLATE.edited(scratch, "speed, skip", "speed, if(z0 > 0.0165, sqrt(1e-6 - t), skip)");
        assertThat(run(Mpi.OPEN_MPI, 2, file).endsWith(3).err()).containsOnlyOnce("not a number");
        assertThat(results.status()).isEqualTo("failed");
        assertThat(results.folder().resolve("report.html")).isNotEmptyFile();
    }

    @ParameterizedTest
    @EnumSource(names = {"OPEN_MPI", "MPICH"})
    void aKilledRankEndsTheRun(Mpi mpi) throws Exception {
        assertThat(signalARank(mpi, "KILL").status()).isNotZero();
    }

    @Test
    void sigtermToOneRankSavesAll() throws Exception {
        signalARank(Mpi.MPICH, "TERM").endsWith(130);
        assertThat(results.status()).isEqualTo("interrupted");
        List<Object> rest = List.of(SCALAR, "--tmax", results.balance().last("Time") + 5e-6);
        PLATE.run(results.folder(), rest, "--resume").agreeWith(PLATE.run(scratch.resolve("one"), rest), ROUND_OFF);
    }

    private Outcome signalARank(Mpi mpi, String signal) throws Exception {
        try (Child job = start(mpi, 2, PLATE.file(), "--tmax", 0.01)) {
            job.await(() -> !results.frames(1).isEmpty());
            List<ProcessHandle> ranks = job.handle()
                    .descendants()
                    .filter(process -> process.info().command().orElse("").endsWith("/java"))
                    .toList();
            assertThat(ranks).hasSize(2);
            ExternalTools.signal(scratch, signal, ranks.getLast());
            Outcome outcome = job.outcome();
            ranks.forEach(rank ->
                    assertThat(rank.info().command()).as("a rank that lives on").isEmpty());
            return outcome;
        }
    }

    /** Compares the tables, and a body's frames as VTK reads them. Returns the last frame. */
    private JsonNode agreeWithOneProcess(Specimen specimen, int mk) throws Exception {
        Results one = specimen.run(scratch.resolve("one"), SCALAR);
        results.agreeWith(one, ROUND_OFF);
        List<Path> frames = new ArrayList<>(results.frames(mk));
        int count = frames.size();
        assertThat(frames)
                .hasSameSizeAs(one.frames(mk))
                .allMatch(frame -> frame.toString().endsWith(".pvtp"));
        frames.addAll(one.frames(mk));

        JsonNode read = ExternalTools.readWithVtk(scratch, frames);
        for (int k = 0; k < count; k++) {
            for (Map.Entry<String, JsonNode> array : read.get(count + k).properties()) {
                assertThat(ExternalTools.numbers(read.get(k).get(array.getKey())))
                        .as("%s in frame %d", array.getKey(), k)
                        .satisfies(Results.agreesWith(ExternalTools.numbers(array.getValue()), 1e-6));
            }
        }
        return read.get(count - 1);
    }

    private Outcome run(Mpi mpi, int size, Path file, Object... options) throws Exception {
        try (Child job = start(mpi, size, file, options)) {
            return job.outcome();
        }
    }

    private Child start(Mpi mpi, int size, Path file, Object... options) throws Exception {
        List<String> launcher = List.of(mpi.launcher.split(" ", -1));
        ChildProcess.require(launcher.getFirst());
        Map<String, String> environment = new HashMap<>(ExternalTools.BRIEF_JVM);
        environment.put("UCX_TLS", "self,sm");
        return new Child(
                scratch,
                environment,
                launcher,
                List.of("-n", size, Product.LAUNCHER, "run", file, "--out", results.folder()),
                SCALAR,
                Product.words(options));
    }
}
