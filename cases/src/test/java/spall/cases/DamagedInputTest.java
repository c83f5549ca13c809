package spall.cases;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.PRESS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to what whole commands read. It may be refused, but it is never a fault in Spall itself. */
class DamagedInputTest {
    private static final List<String> ODD_VALUES = List.of("0", "-1", "2", "1e-12", "1e9", "1e-300", "1e300", "-1e300");
    private static final List<String> ODD_COUNTS = List.of("0", "-1", "1", "7", "2147483647", "1e999", "NaN", "");

    @TempDir
    Path scratch;

    @Test
    void oddNumbersInACaseAreAssembledOrLocated() throws IOException {
        String text = Files.readString(PRESS.file());
        Path file = scratch.resolve("case.xml");
        Set<Integer> statuses = new HashSet<>();
        for (int seed = 0; seed < 50; seed++) {
            Files.writeString(file, replaceOne(text, "(?<=\")-?\\d[-\\d.e]*(?=\")", ODD_VALUES, random(seed)));
            Outcome outcome = spall("check", file);
            assertThat(outcome.status()).as("seed %d: %s", seed, outcome.err()).isIn(0, 2);
            if (outcome.status() == 2) {
                assertThat(outcome.err()).as("seed %d", seed).containsPattern("case\\.xml:\\d+: (?!warning)");
            }
            statuses.add(outcome.status());
        }
        assertThat(statuses).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vtp", "legacy"})
    void aFolderWithOneDamagedFileStillGetsItsReport(String format) throws IOException {
        Path out = scratch.resolve("out");
        Results results = PRESS.run(out, SCALAR, "--steps", 1, "--frames", format);
        assertThat(results.summary().get("warnings")).isEmpty();
        List<String> names = List.copyOf(
                results.files("summary.json|.*\\.csv|DeformStruc/.*\\.vt.").keySet());
        for (int seed = 0; seed < 100; seed++) {
            Random random = random(seed);
            Path file = out.resolve(names.get(random.nextInt(names.size())));
            String whole = Files.readString(file, ISO_8859_1);
            Files.writeString(file, damaged(whole, random), ISO_8859_1);
            Outcome outcome = spall("report", out);
            assertThat(outcome.status())
                    .as("seed %d, %s: %s", seed, file, outcome.err())
                    .isZero();
            Files.writeString(file, whole, ISO_8859_1);
        }
    }

    private static String damaged(String text, Random random) {
        int at = random.nextInt(text.length());
        return switch (random.nextInt(5)) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
            default -> replaceOne(text, "(?<=[\" ,])\\d+", ODD_COUNTS, random);
        };
    }

    private static String replaceOne(String text, String pattern, List<String> replacements, Random random) {
        List<MatchResult> parts =
                Pattern.compile(pattern).matcher(text).results().toList();
        MatchResult part = parts.get(random.nextInt(parts.size()));
        return text.substring(0, part.start())
                + replacements.get(random.nextInt(replacements.size()))
                + text.substring(part.end());
    }

    private static Random random(int seed) {
        return new Random(seed * 0x9E3779B97F4A7C15L);
    }
}
