package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The tiny cases that the tests share, so that their kernels are compiled once. Each file says what happens in it. */
enum Specimen {
    PLATE,
    IMPACT,
    LUG,
    STACK,
    PRESS,
    JOINT,
    SHOT,
    BAR,
    CUBE;

    static final Path RESOURCES = Product.CASES.resolve("src/test/resources/spall/cases");

    Path file() {
        return RESOURCES.resolve(name().toLowerCase(Locale.ROOT) + ".xml");
    }

    /** Writes a copy into a folder, with each text of a pair replaced by the one after it. */
    Path edited(Path folder, String... pairs) throws IOException {
        String text = Files.readString(file());
        for (int k = 0; k < pairs.length; k += 2) {
            assertThat(text).contains(pairs[k]);
            text = text.replace(pairs[k], pairs[k + 1]);
        }
        return Files.writeString(folder.resolve(file().getFileName()), text);
    }

    /** Runs to a good end in this JVM. */
    Results run(Path out, Object... options) {
        attempt(out, options).succeeds();
        return new Results(out);
    }

    Outcome attempt(Path out, Object... options) {
        return Product.spall("run", file(), "--out", out, Product.words(options));
    }

    /** How a message about the first line with some text begins. */
    static String place(Path file, String text) throws IOException {
        String whole = Files.readString(file);
        assertThat(whole).contains(text);
        return file + ":" + whole.substring(0, whole.indexOf(text) + 1).lines().count() + ": ";
    }
}
