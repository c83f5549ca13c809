package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cases that {@code spall new} writes. */
class TemplatesTest {
    @TempDir
    Path scratch;

    @Test
    void everyTemplateStartsWithoutAWarning() {
        List<String> names = Product.spall("new")
                .succeeds()
                .out()
                .lines()
                .map(line -> line.split(" ", -1)[0])
                .toList();
        assertThat(names).contains("tension", "bending", "indentation", "impact", "perforation", "fracture");
        for (String name : names) {
            Path file = scratch.resolve(name + ".xml");
            Product.spall("new", name, file).succeeds();
            Outcome run = Product.spall("run", file, "--backend=scalar", "--steps=1", "-o", scratch.resolve(name));
            assertThat(run.succeeds().err()).as(name).isEmpty();
        }
    }

    @Test
    void theStripSagsAsItsCommentSays() throws IOException {
        Path file = scratch.resolve("new/strip.xml");
        Product.spall("new", "Bending", "--out", file).succeeds();
        Product.spall("run", file, "--backend=scalar", "--tout=1", "-o", scratch.resolve("out"))
                .succeeds();
        assertThat(Table.read(scratch.resolve("out/Probes.csv")).last("tip.Uz"))
                .isCloseTo(-4 * 125 * Math.pow(0.1 / 5e-3, 3) / (205e9 * 0.02), withinPercentage(2));
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        Path own = Files.writeString(scratch.resolve("own.xml"), "mine");
        assertThat(Product.spall("new", "impact", own).endsWith(2).err()).contains("exists");
        assertThat(own).hasContent("mine");
        assertThat(Product.spall("new", "bendign").endsWith(2).err()).contains("nearest known name is bending");
    }
}
