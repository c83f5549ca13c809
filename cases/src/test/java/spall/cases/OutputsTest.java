package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.IMPACT;
import static spall.cases.Specimen.PLATE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that a run writes, and the options that choose them. */
class OutputsTest {
    private static final double TIME_OUT = 4e-6;
    private static final double TIME_MAX = 30e-6;

    private static Results plain;

    @TempDir
    Path out;

    @BeforeAll
    static void runThePlate(@TempDir Path folder) {
        plain = PLATE.run(folder, "--threads", 1);
    }

    @Test
    void tablesHaveTheirColumns() throws IOException {
        assertThat(String.join(" ", plain.balance().names()))
                .isEqualTo("Time Kinetic Strain Fracture Plastic Hourglass Viscous Contact External Px Py Pz Lx Ly Lz"
                        + " PhaseMisfit PhaseKinetic PhaseDamping PhaseHistory HourglassReleased Broken");
        assertThat(String.join(" ", plain.table("MeasuringPlData_MK1_PL1.csv").names()))
                .isEqualTo("Time Av.Disp.x Av.Disp.y Av.Disp.z Force.x Force.y Force.z");
        assertThat(String.join(" ", plain.table("DeformStruc_Energies.csv").names()))
                .isEqualTo("Time mkbound_1_STRAIN_ENERGY mkbound_1_KINETIC_ENERGY mkbound_1_FRACTURE_ENERGY");
        assertThat(String.join(
                        " ",
                        IMPACT.run(out, ExternalTools.SCALAR, "--steps", 0)
                                .table("DeformStruc_Energies.csv")
                                .names()))
                .isEqualTo("Time mkbound_1_STRAIN_ENERGY mkbound_1_KINETIC_ENERGY mkbound_1_PLASTIC_WORK"
                        + " mkbound_2_STRAIN_ENERGY mkbound_2_KINETIC_ENERGY");
    }

    @Test
    void rowsAndFramesComeAtTheStartAtEachOutputTimeAndAtTheEnd() throws IOException {
        double[] times = plain.balance().column("Time");
        double step = 1.01 * TIME_MAX / plain.summary().get("steps").asDouble();
        assertThat(times).hasSize(9).startsWith(0);
        for (int k = 1; k < times.length; k++) {
            assertThat(times[k] - Math.min(k * TIME_OUT, TIME_MAX)).isBetween(0.0, step);
        }
        assertThat(plain.frames(1)).hasSize(9);
        assertThat(plain.folder().resolve("DeformStruc/Body1.pvd"))
                .content()
                .contains("timestep=\"" + times[8] + "\" file=\"Body1_0008.vtp\"");
    }

    @Test
    void theSummaryDescribesTheRun() throws IOException {
        JsonNode summary = plain.summary();
        Map.of("status", "finished", "particles", "540", "backend", "simd", "precision", "double", "threads", "1")
                .forEach((key, value) -> assertThat(summary.get(key).asText()).isEqualTo(value));
        assertThat(summary.get("version").asText()).isEqualTo(System.getProperty("spall.version"));
        assertThat(summary.get("time").asDouble()).isEqualTo(plain.balance().last("Time"));
        assertThat(summary.get("secondsPerSystem")).isNotEmpty();
        assertThat(summary.get("warnings")).isEmpty();
    }

    @Test
    void theSetUpShowsBondsVelocitiesAndSelections() throws Exception {
        Path info = plain.folder().resolve("TLSPH_INFO");
        JsonNode read = ExternalTools.readWithVtk(
                out,
                Stream.of("", "_bcvel1", "_plane1", "_notches")
                        .map(part -> info.resolve("Body1" + part + ".vtp"))
                        .toList());
        assertThat(ExternalTools.numbers(read.at("/0/Bonds"))).hasSize(540).contains(5, 8, 12);
        assertThat(ExternalTools.numbers(read.at("/0/Velocity"))).contains(new double[] {-2, 2}, within(1e-15));
        assertThat(read.at("/1/points")).hasSize(3 * 540);
        assertThat(read.at("/2/points")).isNotEmpty();
        assertThat(read.at("/3/points")).hasSize(3 * 4);
    }

    @Test
    void stepsEndsTheRunAsFinished() throws IOException {
        Results results = PLATE.run(out, "--steps", 7, "--tout", 1e-12);
        assertThat(results.status()).isEqualTo("finished");
        assertThat(results.summary().get("steps").asInt()).isEqualTo(7);
        assertThat(results.balance().rows()).hasSize(8);
    }

    @Test
    void frameEveryKeepsEveryKthFrameAndTheLast() throws IOException {
        Results results = PLATE.run(out, "--frame-every", 3);
        assertThat(results.frames(1)).hasSize(4);
        List<Integer> kept = List.of(0, 3, 6, 8);
        for (int k = 0; k < kept.size(); k++) {
            assertThat(results.frames(1).get(k))
                    .hasSameBinaryContentAs(plain.frames(1).get(kept.get(k)));
        }
        assertThat(results.balance()).isEqualTo(plain.balance());
    }

    /**
     * The state is the same to the bit, and so are the adaptive steps. But the totals come from another kernel, whose
     * multiplications and additions may be fused in other pairs.
     */
    @Test
    void noFramesChangesOnlyTheRoundingOfTheTotals() throws IOException {
        Results results = PLATE.run(out, "--no-frames", "--csv-separator", "semicolon");
        assertThat(results.frames(1)).isEmpty();
        Table balance = Table.read(out.resolve("Balance.csv"), ";");
        assertThat(balance.column("Time")).isEqualTo(plain.balance().column("Time"));
        assertThat(Results.values(balance))
                .satisfies(Results.agreesWith(Results.values(plain.balance()), 4 * Math.ulp(1.0)));
    }

    @Test
    void noFramesLeavesTheConservativeTablesAsTheyAre() throws IOException {
        Results with = PLATE.run(out.resolve("with"), "--formulation", "conservative");
        Results without = PLATE.run(out.resolve("without"), "--formulation", "conservative", "--no-frames");
        assertThat(without.balance()).isEqualTo(with.balance());
    }

    @Test
    void legacyFramesAreAtReferencePositionsWithTheirOwnOrderOfStress(@TempDir Path scratch) throws Exception {
        PLATE.run(out, "--frames", "legacy", "--csv-separator", "tab");
        assertThat(Table.read(out.resolve("Balance.csv"), "\t")).isEqualTo(plain.balance());

        JsonNode read = ExternalTools.readWithVtk(
                scratch,
                List.of(
                        out.resolve("DeformStruc/DefStrucBody_1_0002.vtk"),
                        plain.frames(1).get(2),
                        plain.frames(1).get(0)));
        assertThat(ExternalTools.numbers(read.at("/0/points")))
                .containsExactly(ExternalTools.numbers(read.at("/2/points")), within(1e-8));
        double[] stress = ExternalTools.numbers(read.at("/1/Cauchy"));
        int[] order = {0, 3, 5, 1, 4, 2};
        double[] reordered = IntStream.range(0, stress.length)
                .mapToDouble(k -> stress[k / 6 * 6 + order[k % 6]])
                .toArray();
        assertThat(ExternalTools.numbers(read.at("/0/Cauchy"))).satisfies(Results.agreesWith(reordered, 1e-6));
        for (String energy : List.of("Strain", "Kinetic", "Fracture")) {
            assertThat(Arrays.stream(ExternalTools.numbers(read.at("/0/" + energy + "_Energy")))
                            .sum())
                    .isCloseTo(plain.balance().column(energy)[2], withinPercentage(1e-3));
            assertThat(read.get(1).has(energy + "_Energy")).isFalse();
        }
    }

    @Test
    void aFrenchLocaleChangesNoNumber() throws IOException {
        String described = spall("check", PLATE.file()).out();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.FRANCE);
        try {
            assertThat(spall("check", PLATE.file()).out()).isEqualTo(described);
            assertThat(PLATE.attempt(out, "--tmax", "0.00003").succeeds().out()).doesNotContainPattern("\\d,\\d");
        } finally {
            Locale.setDefault(before);
        }
        new Results(out).areIdenticalTo(plain);
    }

    @Test
    void earlierResultsAreKeptUnlessOverwrittenAndTheUsersFilesAlways() throws IOException {
        Results results = PLATE.run(out);
        Path notes = Files.writeString(out.resolve("DeformStruc/notes.txt"), "mine");
        Map<String, ByteBuffer> before = results.files(".*");
        assertThat(PLATE.attempt(out).endsWith(2).err()).contains("--overwrite", "--resume");
        PLATE.attempt(out, "--overwrite", "--set", "length=nonsense").endsWith(2);
        assertThat(results.files(".*")).isEqualTo(before);

        IMPACT.run(out, ExternalTools.SCALAR, "--overwrite", "--steps", 1);
        assertThat(results.frames(1)).hasSize(2);
        assertThat(out.resolve("MeasuringPlData_MK1_PL1.csv")).doesNotExist();
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aFileOfTheUsersInTheWayIsLeftAlone() throws IOException {
        Path mine = Files.writeString(out.resolve("Balance.csv"), "mine");
        assertThat(PLATE.attempt(out, "--overwrite").endsWith(2).err()).contains("Balance.csv");
        assertThat(PLATE.attempt(mine).endsWith(2).err()).contains("is a file");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void reportWritesThePageThatTheRunEndedWith() throws IOException {
        Path page = plain.folder().resolve("report.html");
        String atTheEnd = Files.readString(page);
        assertThat(atTheEnd).contains("plate.xml", "Phasefield");
        Files.delete(page);
        assertThat(spall("report", plain.folder()).succeeds().out()).contains(page.toString());
        assertThat(page).hasContent(atTheEnd);
    }
}
