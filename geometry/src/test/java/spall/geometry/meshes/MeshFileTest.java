package spall.geometry.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.geometry.Point;

class MeshFileTest {
    private static final Position AT = new Position("case.xml", 7);

    private static Mesh parse(byte[] file, String name) {
        return MeshFile.parse(new MeshBytes(file), name, AT);
    }

    private static void assertPyramid(String name, byte[] file) {
        Mesh mesh = parse(file, name);
        assertThat(mesh.triangles()).as(name).isEqualTo(6);
        assertThat(mesh.volume()).as(name).isCloseTo(2, within(1e-12));
        Repair repair = Repair.of(mesh, 0.01);
        assertThat(repair.flipped() + repair.openEdges()).as(name).isZero();
    }

    private static void assertRefused(String file, String... words) {
        assertThatThrownBy(() -> parse(file.getBytes(ISO_8859_1), "part"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("case.xml:7: part")
                .hasMessageContainingAll(words);
    }

    private static String sample(String name) {
        return new String(SampleMeshes.all().get(name), ISO_8859_1);
    }

    @Test
    void everyFormatGivesTheSameSolid() {
        SampleMeshes.all().forEach(MeshFileTest::assertPyramid);
    }

    @Test
    void textReadsHoweverItWasSaved() {
        for (String name : List.of("text.stl", "text.obj", "text.ply", "null5.vtk", "ascii.vtp")) {
            String text = sample(name);
            assertPyramid(name, ("\ufeff" + text).getBytes(UTF_8));
            assertPyramid(name, text.getBytes(UTF_16));
            assertPyramid(name, text.replace("\n", "\r\n").getBytes(UTF_8));
            assertPyramid(name, text.replace("\n", "\r").getBytes(UTF_8));
        }
        String stl = SampleMeshes.textStl();
        assertPyramid("capitals", stl.toUpperCase(Locale.ROOT).getBytes(UTF_8));
        assertPyramid("commas", stl.replace('.', ',').getBytes(UTF_8));
        assertPyramid("padded", (sample("binary.stl") + "\0\0\0").getBytes(ISO_8859_1));
    }

    @Test
    void aBinaryStlIsReadWholeWhateverItCounts() {
        byte[] file = SampleMeshes.all().get("binary.stl");
        for (byte count = 0; count <= 6; count++) {
            file[80] = count;
            String facets = new String(file, ISO_8859_1);
            for (String tail :
                    List.of("", "\0".repeat(128), "endsolid, written by an exporter that signs its files\n")) {
                assertPyramid("count " + count, (facets + tail).getBytes(ISO_8859_1));
            }
        }
    }

    @Test
    void aLargeStlIsReadInPiecesAndStoresEachVertexOnce(@TempDir Path folder) throws IOException {
        int copies = 1000;
        Path file = Files.writeString(
                folder.resolve("part.stl"), SampleMeshes.textStl().repeat(copies));
        Mesh mesh = MeshFile.read(file, AT);
        assertThat(mesh.vertices()).isEqualTo(5);
        assertThat(mesh.volume()).isCloseTo(2 * copies, within(1e-9));
        Files.writeString(file, "oops", StandardOpenOption.APPEND);
        long line = copies * SampleMeshes.textStl().lines().count() + 1;
        assertThatThrownBy(() -> MeshFile.read(file, AT)).hasMessageContainingAll("line " + line, "oops");
    }

    @Test
    void shortDecimalsAreExactAndLongOnesNearlySo() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            String text = String.format(Locale.ROOT, "%." + random.nextInt(18) + "eEf".charAt(i % 3), value);
            double exact = Double.parseDouble(text);
            int digits = text.replaceAll("[eE].*|\\D", "").length();
            assertThat(new MeshInput(new MeshBytes(text.getBytes(UTF_8)), "", AT).number(Encoding.TEXT))
                    .isCloseTo(exact, within(digits <= 15 ? 0 : 2 * Math.ulp(exact)));
        }
    }

    @Test
    void errorsNameThePlaceInTheMesh() {
        assertRefused(SampleMeshes.textStl().replaceFirst("1.5", "one"), "line 4", "a number", "one");
        assertRefused(SampleMeshes.textStl().replaceFirst("1.5", "nan"), "line 4", "finite");
        assertRefused(sample("binary.stl").substring(0, 300), "byte 84", "ends too early");
        assertRefused(sample("text.ply").replace("3 3 0 4", "3 3 0 9"), "vertex 9");
        assertRefused(sample("null3.vtk").replace("POLYDATA", "UNSTRUCTURED_GRID"), "line 4", "Extract Surface");
        assertRefused(sample("raw-zlib.vtp").replace("ZLib", "LZ4"), "line 5", "zlib");
        assertRefused(sample("text.obj").replace("f 1 2 5", "f 1 2 6"), "line 13", "vertex 6");
        assertRefused(sample("text.obj").replace("f 1 2 5", "f 1 2 -6"), "line 13", "vertex -6");
        assertRefused(sample("text.obj").replace("f 1 2 5", "f 1 2 0"), "line 13", "vertex 0");
        assertRefused("", "not an STL");
    }

    @Test
    void countsAreCheckedBeforeAllocating() {
        assertRefused("\0".repeat(80) + "\u00ff\u00ff\u00ff\u007f", "20000000");
        assertRefused(sample("text.ply").replace("vertex 5", "vertex 50000000"), "ends too early");
        assertRefused(sample("null3.vtk").replace("POINTS 5", "POINTS 5000000000"), "60000000");
        assertRefused(sample("raw-zlib.vtp").replace("Points=\"5", "Points=\"50000000"), "ends too early");
    }

    @Test
    void aMissingOrHugeFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("part.stl");
        assertThatThrownBy(() -> MeshFile.read(file, AT)).hasMessageContainingAll("case.xml:7", "part.stl");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(MeshFile.MAX_BYTES + 1L);
        }
        assertThatThrownBy(() -> MeshFile.read(file, AT)).hasMessageContainingAll("case.xml:7", "1 GiB");
    }

    @Test
    void aDocumentTypeIsRefused() {
        assertRefused(sample("ascii.vtp").replace("<VTKFile", "<!DOCTYPE a [<!ENTITY b \"5\">]><VTKFile"), "DTD");
    }

    @Test
    void concaveFacesAreCutWithinTheirOutline() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            MeshBuilder star = new MeshBuilder(text -> new BadInputException(AT, text));
            double[] radii = random.doubles(random.nextInt(4, 60), 0.1, 1).toArray();
            double turn = 2 * Math.PI / radii.length;
            double area = 0;
            for (int i = 0; i < radii.length; i++) {
                star.vertex(new Point(radii[i] * Math.cos(i * turn), 3, radii[i] * Math.sin(i * turn)));
                area += radii[i] * radii[(i + 1) % radii.length] * Math.sin(turn) / 2;
            }
            star.polygon(IntStream.range(0, radii.length).toArray());
            assertThat(star.build().area()).isCloseTo(area, within(1e-12));
        }
    }

    @Test
    void everyDamagedFileEndsInAMeshOrALocatedError() {
        Random random = new Random(3);
        SampleMeshes.all().forEach((name, whole) -> {
            for (int trial = 0; trial < 400; trial++) {
                byte[] file = whole;
                for (int blows = random.nextInt(1, 4); blows > 0 && file.length > 0; blows--) {
                    file = damage(file, random);
                }
                try {
                    Repair repair = Repair.of(parse(file, name), 0.01);
                    assertThat(repair.caps().triangles()).isLessThanOrEqualTo(repair.openEdges());
                } catch (BadInputException e) {
                    assertThat(e.getMessage()).startsWith("case.xml:7: " + name + ", ");
                }
            }
        });
    }

    private static byte[] damage(byte[] file, Random random) {
        String[] words = {"-1", "0", "99999999999", "1e999", "2000000", " ", "\n", "<", "=", "\u00ff\u00ff\u00ff\u007f"
        };
        String text = new String(file, ISO_8859_1);
        int at = random.nextInt(file.length);
        String rest = text.substring(Math.min(file.length, at + random.nextInt(5)));
        byte[] changed = file.clone();
        changed[at] = (byte) random.nextInt(256);
        return switch (random.nextInt(5)) {
            case 0 -> Arrays.copyOf(file, at);
            case 1 -> (text.substring(0, at) + text.substring(random.nextInt(file.length))).getBytes(ISO_8859_1);
            case 2 -> (text.substring(0, at) + words[random.nextInt(words.length)] + rest).getBytes(ISO_8859_1);
            default -> changed;
        };
    }
}
