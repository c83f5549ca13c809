package spall.systems.materials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.systems.materials.Fixtures.Exploding;
import spall.systems.materials.Fixtures.Foam;
import spall.systems.materials.Fixtures.Misnamed;

class DiscoveryTest {
    private static final MaterialSettings FOAM =
            new MaterialSettings(new Position("case.xml", 7), "foam", Map.of(), Map.of());

    @TempDir
    Path folder;

    private void jar(String name, String version, UnaryOperator<byte[]> damage, String... providers)
            throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            if (!version.isEmpty()) {
                add(zip, "META-INF/MANIFEST.MF", ("Spall-Api-Version: " + version + "\n").getBytes(UTF_8));
            }
            add(
                    zip,
                    "META-INF/services/spall.material.Material",
                    String.join("\r\n", providers).getBytes(UTF_8));
            for (Class<?> type : List.of(Fixtures.class, Foam.class, Exploding.class, Misnamed.class)) {
                String file = type.getName().replace('.', '/') + ".class";
                try (InputStream in = type.getClassLoader().getResourceAsStream(file)) {
                    add(zip, file, damage.apply(in.readAllBytes()));
                }
            }
        }
    }

    private void jar(String name, String version, String... providers) throws IOException {
        jar(name, version, bytes -> bytes, providers);
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content);
    }

    private MaterialCatalog discover() {
        return MaterialCatalog.discover(List.of(folder));
    }

    @Test
    void aDroppedInJarJoinsTheClassPathAndSeesOnlyTheApi() throws IOException {
        jar("my foam.JAR", "", Foam.class.getName());
        Files.writeString(folder.resolve("._my foam.jar"), "resource fork");
        Files.writeString(folder.resolve("README.txt"), "Drop jars here");
        MaterialCatalog catalog = MaterialCatalog.discover(List.of(folder, folder.resolve(".")));

        assertThat(catalog.problems()).isEmpty();
        assertThat(catalog.plugins()).extracting(Plugin::name).contains("foam", "j2", "neo-hookean", "svk");
        Plugin foam = catalog.plugins().getFirst();
        assertThat(foam.origin()).endsWith("my foam.JAR");
        assertThat(catalog.bind("Foam", Map.of(), 1).splits()).isTrue();
        assertThatThrownBy(() -> foam.material().getClass().getClassLoader().loadClass(Diagnostics.class.getName()))
                .isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void eachBadJarIsNamedAndStopsNothingElse() throws IOException {
        Files.writeString(folder.resolve("a.jar"), "not a zip");
        jar("b.jar", "2", Foam.class.getName());
        jar("c.jar", "1");
        jar("d.jar", "1", "no.such.Type", Exploding.class.getName(), Misnamed.class.getName(), Foam.class.getName());
        UnaryOperator<byte[]> fromALaterJava = bytes -> {
            bytes[7] = 99;
            return bytes;
        };
        jar("e.jar", "1", fromALaterJava, Foam.class.getName());

        Diagnostics diagnostics = new Diagnostics();
        assertThat(discover().bind(FOAM, 1, false, diagnostics).name()).isEqualTo("foam");
        assertThat(diagnostics.warnings())
                .satisfiesExactly(
                        text -> assertThat(text).contains("a.jar: warning: the jar cannot be read"),
                        text -> assertThat(text).contains("b.jar", "version 2", "has version 1"),
                        text -> assertThat(text).contains("c.jar", "offers no material"),
                        text -> assertThat(text).contains("d.jar", "no.such.Type"),
                        text -> assertThat(text).contains("d.jar", "NumberFormatException", "at Fixtures.java:"),
                        text -> assertThat(text).contains("d.jar", "\"My <foam>\" cannot name a material"),
                        text -> assertThat(text).contains("e.jar", "more recent version"));
    }

    @Test
    void aMissingMaterialPointsAtTheJarsThatFailed() throws IOException {
        jar("foam.jar", "2", Foam.class.getName());
        assertThatThrownBy(() -> discover().bind(FOAM, 1, false, new Diagnostics()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "case.xml:7: there is no material named foam", "foam.jar: the jar is for version 2");
        assertThatThrownBy(() -> discover().bind("neohookean", Map.of(), 1))
                .hasMessageContaining("the nearest known name is neo-hookean");
    }

    @Test
    void aDuplicateNameStopsOnlyTheCasesThatUseIt() throws IOException {
        jar("old.jar", "1", Foam.class.getName());
        jar("new.jar", "1", Foam.class.getName());
        MaterialCatalog catalog = discover();
        assertThatThrownBy(() -> catalog.bind(FOAM, 1, false, new Diagnostics()))
                .hasMessageContainingAll(
                        "case.xml:7: the material foam is defined more than once", "old.jar", "new.jar");
        assertThat(catalog.problems()).hasSize(1);
        assertThat(catalog.bind("svk", Map.of("lambda", 1.0, "mu", 2.0), 1).longitudinalModulus())
                .isEqualTo(5);
    }

    @Test
    void aMissingFolderIsAProblem() {
        assertThat(MaterialCatalog.discover(List.of(folder.resolve("nowhere"))).problems())
                .singleElement()
                .asString()
                .contains("nowhere", "is not a folder");
    }
}
