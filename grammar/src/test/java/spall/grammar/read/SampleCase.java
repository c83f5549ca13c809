package spall.grammar.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;

/** A case with every card, and edits of it. */
record SampleCase(String text) {
    static final Path FILE = Path.of("case.xml");
    static final SampleCase FULL = load();

    /** The same with a fixed step, beside which its {@code cflnumber} gets a warning. */
    static final SampleCase FIXED_STEP = FULL.with("<timestep value=\"0\"", "<timestep value=\"1e-5\"");

    private static SampleCase load() {
        try (InputStream in = SampleCase.class.getResourceAsStream("every-card.xml")) {
            return new SampleCase(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With the first occurrence replaced. */
    SampleCase with(String old, String replacement) {
        int at = text.indexOf(old);
        assertThat(at).as(old).isNotNegative();
        return new SampleCase(text.substring(0, at) + replacement + text.substring(at + old.length()));
    }

    int lineOf(String part) {
        return (int) text.substring(0, text.indexOf(part) + 1).lines().count();
    }

    Case read(Overrides overrides, Diagnostics diagnostics) {
        return CaseReader.read(FILE, text.getBytes(UTF_8), overrides, diagnostics);
    }

    /** Reads a case that must give no warning. */
    Case read() {
        Diagnostics diagnostics = new Diagnostics();
        Case read = read(Overrides.NONE, diagnostics);
        assertThat(diagnostics.warnings()).isEmpty();
        return read;
    }

    List<String> warnings() {
        Diagnostics diagnostics = new Diagnostics();
        read(Overrides.NONE, diagnostics);
        return diagnostics.warnings();
    }

    List<String> errors() {
        return errors(Overrides.NONE);
    }

    List<String> errors(Overrides overrides) {
        return assertThrows(BadInputException.class, () -> read(overrides, new Diagnostics()))
                .messages();
    }
}
