package spall.cases.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spall.cases.Child;
import spall.cases.Outcome;
import spall.cases.Product;

/** The benchmarks at their coarse size, and the command that runs them. */
class ValidationTest {
    @TempDir
    Path out;

    /** The dearest are left to the script. Each has a cheaper kin here that takes the same code. */
    static Stream<String> names() {
        return Benchmark.all().stream()
                .filter(benchmark -> !benchmark.plan().coarse().isEmpty())
                .map(benchmark -> benchmark.plan().name())
                .filter(name -> !name.matches("four-point-.*|plate|lame-sphere|ring|taylor|branching"));
    }

    /**
     * Gives Spall's command line the same words as the script does, but in this JVM, which is already warm. Other
     * tests run beside it, so it takes one thread.
     */
    private Outcome validate(Object... arguments) {
        StringWriter table = new StringWriter();
        StringWriter log = new StringWriter();
        int status = ValidateCommand.commandLine((words, printed) -> {
                    Outcome outcome = Product.spall(words, "--threads", 1);
                    printed.write(outcome.out());
                    log.write(outcome.err());
                    return outcome.status();
                })
                .setOut(new PrintWriter(table))
                .setErr(new PrintWriter(log))
                .execute(Product.words(List.of(arguments), "--out", out).toArray(String[]::new));
        return new Outcome(status, table.toString(), log.toString());
    }

    @ParameterizedTest
    @MethodSource("names")
    void aBenchmarkMeetsItsSourcedValues(String name) throws Exception {
        assertThat(validate(name, "--size", "coarse").succeeds().out()).contains("| pass |");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(out.resolve(name + ".svg").toFile())
                        .getElementsByTagName("polyline")
                        .getLength())
                .isGreaterThan(1);
    }

    /**
     * The benchmarks show that the automatic step is stable under the default formulation. A step past the limit would
     * let the fastest mode grow from round-off within a few hundred steps.
     */
    @ParameterizedTest
    @CsvSource({"free-beam, 1", "free-bar, 1.25"})
    void theAutomaticStepIsStableUnderTheConservativeFormulation(String name, double spacing) {
        Path file = Product.CASES.resolve(name + ".xml");
        Product.spall(
                        "run",
                        file,
                        "--out",
                        out,
                        "--dp",
                        spacing / 1e3,
                        "--cfl",
                        "auto",
                        "--no-frames",
                        "--threads",
                        1,
                        "--formulation",
                        "conservative")
                .succeeds();
        assertThat(new BenchmarkRun(out, spacing).energyError(0.2)).matches(Criterion::holds);
    }

    @Test
    void aResultThatIsMissingOrWrongFailsAndTheScriptSaysWhich() throws Exception {
        assertThat(validate("taylor", "--analyse-only").endsWith(1).out()).contains("no finished run");
        assertThat(validate("tailor").endsWith(2).err()).contains("no benchmark is called tailor");
        assertThat(validate("cantilever-4", "--formulation", "none").endsWith(1).err())
                .contains("--formulation");

        validate("free-beam-2.5", "--formulation", "conservative", "--options=--tmax 2e-5")
                .endsWith(1);
        Path script = Product.CHECKOUT.resolve("scripts/validate");
        assertThat(Child.run(out, script, "free-beam", "--analyse-only", "--formulation", "conservative", "--out", out)
                        .endsWith(1)
                        .out())
                .contains("| frequency | 5267 ± 53 Hz | not found | 2.5 mm,", "| differs |");
    }

    @Test
    void aLaterOptionReplacesAnEarlierOne() {
        assertThat(ValidateCommand.merged(
                        "--cfl 0.7 --set a=1 --no-frames", "", "--cfl=auto --set b=2 --plugins 'x y'"))
                .containsExactly("--cfl=auto", "--set", "a=1", "--no-frames", "--set", "b=2", "--plugins", "x y");
    }

    @Test
    void aHigherModeHardlyMovesTheFrequency() {
        double[] times =
                IntStream.rangeClosed(0, 300).mapToDouble(i -> i / 100.0).toArray();
        double[] values = Arrays.stream(times)
                .map(t -> Math.sin(2 * Math.PI * 1.03 * t) + 0.02 * Math.sin(2 * Math.PI * 5.4 * t))
                .toArray();
        assertThat(new Signal(times, values).frequency()).isCloseTo(1.03, within(1e-4));
    }

    @Test
    void withoutStretchAndShearTheRodIsEulersElastica() {
        Rod elastica = new Rod(10, 0, 0);
        assertThat(elastica.tipDown()).isCloseTo(0.811, within(0.0005));
        assertThat(elastica.tipBack()).isCloseTo(0.555, within(0.0005));
    }
}
