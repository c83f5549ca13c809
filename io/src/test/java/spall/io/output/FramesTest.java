package spall.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FramesTest {
    @TempDir
    Path root;

    /** Writes one frame and the set-up from as many ranks as there are ranges between the cuts. */
    private static void write(Path out, FrameFormat format, long... cuts) {
        int ranks = cuts.length - 1;
        try (OutputFolder folder = OutputFolder.open(out, OutputFolder.Earlier.REFUSE, ranks)) {
            FrameSeries series = folder.frames(1, format, 0, 1);
            folder.begin();
            for (int rank = 0; rank < ranks; rank++) {
                OutputFolder own = rank == 0 ? folder : OutputFolder.join(out, rank, ranks);
                PointCloud piece = Clouds.row(cuts[rank], cuts[rank + 1] - cuts[rank], 0.25);
                (rank == 0 ? series : own.frames(1, format, 0, 1)).write(0.25, piece);
                own.writeInfo("Bonds_MK1", piece);
                own.writeQuadrilaterals("Notches", List.of(new double[] {0, 0, 0, 2, 0, 0, 2, 3, 0, 0, 3, 0}));
            }
            series.publish();
            folder.force();
        }
    }

    @ParameterizedTest
    @EnumSource
    void framesReadBackWholeOrFromPieces(FrameFormat format) throws IOException {
        write(root.resolve("whole"), format, 0, 10_000);
        write(root.resolve("pieces"), format, 0, 0, 4097, 4097, 10_000);
        PointCloud expected = Clouds.row(0, 10_000, 0.25);
        for (String run : List.of("whole", "pieces")) {
            try (StoredFrame frame = StoredFrame.open(
                    FrameFile.list(root.resolve(run)).getFirst().path())) {
                PointCloud cloud = frame.cloud();
                assertThat(frame.time()).isEqualTo(0.25);
                assertThat(Clouds.values(cloud.positions(), cloud.count()))
                        .isEqualTo(Clouds.values(expected.positions(), 10_000));
                for (PointArray array : expected.arrays()) {
                    assertThat(Clouds.values(cloud.array(array.name()).orElseThrow(), cloud.count()))
                            .isEqualTo(Clouds.values(array, 10_000));
                }
            }
        }
    }

    @Test
    void legacyFramesDoNotDependOnTheRanks() {
        write(root.resolve("whole"), FrameFormat.LEGACY, 0, 5000);
        write(root.resolve("pieces"), FrameFormat.LEGACY, 0, 17, 5000);
        String frame = "DeformStruc/DefStrucBody_1_0000.vtk";
        assertThat(root.resolve("pieces").resolve(frame))
                .hasSameBinaryContentAs(root.resolve("whole").resolve(frame));
        assertThat(root.resolve("pieces/DeformStruc/pieces")).isEmptyDirectory();
    }

    @Test
    void whatIsNotFiniteIsWrittenAsZero() throws IOException {
        double[] values = {Double.NaN, Double.NEGATIVE_INFINITY, 1e300, 7};
        Clouds.Values wild = (p, _) -> values[(int) p];
        PointCloud cloud = new PointCloud(
                4,
                Clouds.array("Points", 3, PointArray.Type.FLOAT64, wild),
                List.of(Clouds.array("Single", 1, PointArray.Type.FLOAT32, wild)));
        Path file = root.resolve("wild.vtp");
        Disk.replace(file, Vtp.points(cloud, OptionalDouble.of(0)));
        try (StoredFrame frame = StoredFrame.open(file)) {
            assertThat(Clouds.values(frame.cloud().arrays().getFirst(), 4)).containsExactly(0, 0, 0, 7);
            assertThat(Clouds.values(frame.cloud().positions(), 3)).containsOnly(0, 1e300);
        }
    }

    @Test
    void vtkItselfReadsEveryFormat() throws Exception {

        write(root.resolve("vtp"), FrameFormat.VTP, 0, 5000);
        write(root.resolve("pvtp"), FrameFormat.VTP, 0, 0, 123, 123, 5000);
        write(root.resolve("legacy"), FrameFormat.LEGACY, 0, 5000);
        assertThat(Tools.runWithVtk(root, "read_with_vtk.py")).isEqualTo(new Tools.Result(0, "read\n", ""));
    }
}
