package spall.grammar.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static spall.grammar.read.SampleCase.FULL;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;

/** Whatever the input, reading ends in a case or in located errors. */
class FuzzTest {
    private static final List<String> WORDS =
            List.of(("( ) ( ) , , ; + - * / ^ < >= == = # if( min( log( round( sindg( not not( and or"
                            + " skip t x0 side peak pi 0 1 2 3 -1 0.5 1e308 1e999 1,5 é 😀 & &#0; &#xFFFFF; \n")
                    .split(" "));

    /** Returns how many of the inputs were accepted. */
    private static int fuzz(int count, Function<Random, byte[]> input) {
        int accepted = 0;
        for (int seed = 0; seed < count; seed++) {
            byte[] bytes = input.apply(new Random(seed * 0x9E3779B97F4A7C15L));
            try {
                Case read = CaseReader.read(SampleCase.FILE, bytes, Overrides.NONE, new Diagnostics());
                assertThat(read.toString()).as("seed %d", seed).doesNotContain("NaN", "mk=-1");
                accepted++;
            } catch (BadInputException e) {
                assertThat(e.messages())
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .allMatch(message -> message.matches("(?s)case\\.xml:[1-9]\\d*: .+"));
            }
        }
        return accepted;
    }

    private static String words(Random random, int count) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(WORDS.get(random.nextInt(WORDS.size())));
        }
        return text.toString();
    }

    private static List<MatchResult> parts(String regex) {
        return Pattern.compile(regex).matcher(FULL.text()).results().toList();
    }

    private static byte[] replace(List<MatchResult> parts, Random random, String replacement) {
        MatchResult part = parts.get(random.nextInt(parts.size()));
        return new StringBuilder(FULL.text())
                .replace(part.start(), part.end(), replacement)
                .toString()
                .getBytes(UTF_8);
    }

    @Test
    void damagedBytes() {
        int accepted = fuzz(300, random -> {
            byte[] bytes = FULL.text().getBytes(UTF_8);
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            return bytes;
        });
        assertThat(accepted).isBetween(1, 299);
    }

    @Test
    void noise() {
        int accepted = fuzz(500, random -> {
            byte[] bytes = new byte[random.nextInt(200)];
            random.nextBytes(bytes);
            return bytes;
        });
        assertThat(accepted).isZero();
    }

    @Test
    void oddValues() {
        List<MatchResult> values = parts("(?<==\")[^\"]*");
        assertThat(fuzz(500, random -> replace(values, random, words(random, random.nextInt(3)))))
                .isBetween(1, 499);
    }

    @Test
    void misplacedElements() {
        List<MatchResult> elements = parts("(?s)<\\w[^<>]*/>|<(draw\\w+|notch|userexpression)\\b.*?</\\1>");
        int accepted = fuzz(300, random -> {
            String stranger = elements.get(random.nextInt(elements.size())).group();
            return replace(elements, random, stranger);
        });
        assertThat(accepted).isBetween(1, 299);
    }

    @Test
    void randomExpressions() {
        List<MatchResult> formulas = parts("(?<=<expression value=\"|peak=|\"#)[^\";]*");
        assertThat(fuzz(500, random -> replace(formulas, random, words(random, 1 + random.nextInt(6)))))
                .isBetween(1, 499);
    }
}
