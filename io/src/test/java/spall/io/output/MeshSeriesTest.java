package spall.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.diagnostics.BadInputException;

class MeshSeriesTest {
    @TempDir
    Path root;

    /** Writes frames up to a number, each at the time of its number, after those that are kept. */
    private static void write(Path out, FrameFormat format, int dim, int kept, int frames) throws IOException {
        try (OutputFolder folder = OutputFolder.open(out, OutputFolder.Earlier.RESUME, 1)) {
            MeshSeries series = folder.meshes("Tool_a", format, kept, frames);
            folder.begin();
            Files.writeString(folder.checkpoint(), "");
            for (int frame = kept; frame < frames; frame++) {
                series.write(frame, Meshes.sphere(dim, 50, 1, frame));
            }
        }
    }

    private List<String> listed() throws IOException {
        return Pattern.compile("timestep=\"(.*)\" file=\"(.*)\"")
                .matcher(Files.readString(root.resolve("DeformStruc/Tool_a.pvd")))
                .results()
                .map(entry -> entry.group(1) + " " + entry.group(2))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"VTP, 2", "VTP, 3", "LEGACY, 2", "LEGACY, 3"})
    void aMeshReadsBackAndIsNoBody(FrameFormat format, int dim) throws IOException {
        write(root, format, dim, 0, 2);
        MeshFrame expected = Meshes.sphere(dim, 50, 1, 1);
        Path file = MeshFrameFile.list(root).getLast().path();
        Faces faces = MeshFrame.readFaces(file);
        assertThat(faces.corners()).isEqualTo(expected.faces().corners());
        assertThat(faces.ends()).isEqualTo(expected.faces().ends());
        try (StoredFrame frame = StoredFrame.open(file)) {
            assertThat(Clouds.values(frame.cloud().positions(), frame.cloud().count()))
                    .containsExactly(
                            Clouds.values(
                                    expected.vertices().positions(),
                                    expected.vertices().count()),
                            within(1e-15));
        }
        assertThat(FrameFile.list(root)).isEmpty();
    }

    @Test
    void aResumeRemovesLaterFramesAndDoesWithoutLostOnes() throws IOException {
        write(root, FrameFormat.VTP, 2, 0, 6);
        Files.delete(root.resolve("DeformStruc/Tool_a_0000.vtp"));
        Files.writeString(root.resolve("DeformStruc/Tool_a_0002.vtp"), "damaged");
        write(root, FrameFormat.VTP, 2, 3, 4);
        assertThat(listed()).containsExactly("1.0 Tool_a_0001.vtp", "3.0 Tool_a_0003.vtp");
        assertThat(MeshFrameFile.list(root)).map(MeshFrameFile::number).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({"Tool_a_0001.vtp", "Tool_a.pvd"})
    void aUsersFileInTheWayIsFoundAtTheStart(String name) throws IOException {
        Path mine = Files.writeString(
                Files.createDirectory(root.resolve("DeformStruc")).resolve(name), "mine");
        assertThatThrownBy(() -> write(root, FrameFormat.VTP, 2, 0, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name);
        assertThat(Disk.list(root.resolve("DeformStruc"))).containsExactly(mine);
        assertThat(mine).hasContent("mine");
    }

    @Test
    void vtkItselfFindsTheVolumeAndThePerimeter() throws Exception {
        for (FrameFormat format : FrameFormat.values()) {
            write(root.resolve(format + "2"), format, 2, 0, 2);
            write(root.resolve(format + "3"), format, 3, 0, 2);
        }
        assertThat(Tools.runWithVtk(root, "read_meshes_with_vtk.py")).isEqualTo(new Tools.Result(0, "read\n", ""));
    }
}
