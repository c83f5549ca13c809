package spall.cases;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits to closed forms, and to the curves in {@code cases/curves}. */
class FitTest {
    private static final Path CURVES = Product.CASES.resolve("curves");

    @TempDir
    Path scratch;

    private Outcome attempt(Object... options) {
        return Product.spall("fit", Product.words(options), "--out", scratch.resolve("plot.svg"));
    }

    private JsonNode fit(Object... options) throws IOException {
        return new ObjectMapper()
                .readTree(attempt(Product.words(options), "--json").succeeds().out());
    }

    /** Ten rows at stretches up to 2, or shears up to 1, each turned into what the header names. */
    private Path curve(String header, DoubleUnaryOperator first, DoubleUnaryOperator second) throws IOException {
        return Files.writeString(
                Files.createTempFile(scratch, "curve", ".csv"),
                IntStream.rangeClosed(1, 10)
                        .mapToDouble(k -> 1 + k / 10.0)
                        .mapToObj(s -> first.applyAsDouble(s) + "," + second.applyAsDouble(s))
                        .collect(joining("\n", header + "\n", "\n")));
    }

    private static void assertHas(JsonNode fit, String name, double value, double percent) {
        assertThat(fit.get("parameters").get(name).asDouble()).as(name).isCloseTo(value, withinPercentage(percent));
    }

    @Test
    void everyKindOfTestGivesRivlinsConstants() throws IOException {
        SplittableRandom random = new SplittableRandom(7);
        for (int k = 0; k < 2; k++) {
            double a = Math.pow(10, random.nextDouble(3, 7));
            double b = a * random.nextDouble(0.05, 0.8);
            JsonNode fit = fit(
                    "mooney-rivlin",
                    "bulk=" + 1e6 * a,
                    "--uniaxial",
                    curve("", s -> s, s -> 2 * (a + b / s) * (s - Math.pow(s, -2))),
                    "--biaxial",
                    curve("", s -> s, s -> 2 * (a + b * s * s) * (s - Math.pow(s, -5))),
                    "--shear",
                    curve("", s -> s, s -> 2 * (a + b) * (s - Math.pow(s, -3))),
                    "--shear",
                    curve("Shear strain,Shear stress", s -> s - 1, s -> 2 * (a + b) * (s - 1)));
            assertHas(fit, "c10", a, 0.1);
            assertHas(fit, "c01", b, 0.1);
            assertThat(fit.get("misfit").asDouble()).isLessThan(1e-4);
            assertThat(fit.get("warnings")).isEmpty();
        }
        assertThat(scratch.resolve("plot.svg")).content().contains("biaxial", "<polyline");
    }

    @Test
    void theHeaderSaysWhatTheColumnsAre() throws IOException {
        DoubleUnaryOperator nominal = s -> 4e5 * (s - 1 / (s * s));
        DoubleUnaryOperator cauchy = s -> s * nominal.applyAsDouble(s);
        for (Path file : List.of(
                curve("Strain [%],Stress (MPa)", s -> 100 * (s - 1), nominal.andThen(p -> p / 1e6)),
                curve("stress_kPa,lambda", nominal.andThen(p -> p / 1e3), s -> s),
                curve("True strain,True stress [N/mm²]", Math::log, cauchy.andThen(p -> p / 1e6)),
                curve("Eng. strain (mm/mm),Cauchy stress", s -> s - 1, cauchy),
                curve("Stretch,Stress\n-,psi", s -> s, nominal.andThen(p -> p / 6894.757)))) {
            assertHas(fit("neo-hookean", "bulk=1e11", "--uniaxial", file), "mu", 4e5, 0.01);
        }
    }

    @Test
    void anUnstableResultGetsAWarningWithItsStretch() throws IOException {
        Path file = curve("", s -> s, s -> 2 * (3e5 - 1e5 / s) * (s - Math.pow(s, -2)));
        // The stiffness against a change of shape across the pull is in proportion to c10 + c01 s^2.
        assertThat(attempt("mooney-rivlin", "bulk=1e10", "--uniaxial", file)
                        .succeeds()
                        .err())
                .containsPattern("unstable at stretches above 1\\.7[345] \\(uniaxial\\)");
    }

    @Test
    void anElasticCurveCannotFixAYieldStress() throws IOException {
        Path file = curve("Strain,Stress", s -> 1e-4 * (s - 1), s -> 2e7 * (s - 1));
        JsonNode fit = fit("j2", "hardening=0", "saturation=0", "exponent=0", "--uniaxial", file);
        assertThat(fit.get("warnings").toString()).contains("cannot fix yieldstress", "cannot fix poissratio");
        assertHas(fit, "mu", 2e11 / 2.6, 0.1);
    }

    @Test
    void theTensileTestGivesSimosConstants() throws IOException {
        JsonNode fit =
                fit("j2", "poissratio=0.29", "hardening=129.24e6", "--uniaxial", CURVES.resolve("steel-tension.csv"));
        assertHas(fit, "mu", 80.1938e9, 1);
        assertHas(fit, "yieldstress", 450e6, 0.5);
        assertHas(fit, "saturation", 265e6, 2);
        assertHas(fit, "exponent", 16.93, 2);
    }

    @Test
    void treloarsRubberIsFittedBetterThanWithOgdensOwnConstants() throws IOException {
        List<String> curves = Product.words(
                "--uniaxial", CURVES.resolve("treloar-uniaxial.csv"),
                "--biaxial", CURVES.resolve("treloar-biaxial.csv"),
                "--shear", CURVES.resolve("treloar-shear.csv"));
        List<String> published =
                List.of("mu1=618e3", "alpha1=1.3", "mu2=1177", "alpha2=5", "mu3=-9807", "alpha3=-2", "bulk=2e9");
        double ogdens = fit("ogden", published, curves).get("misfit").asDouble();
        JsonNode fit = fit("ogden", "bulk=2e9", curves);
        assertThat(fit.get("misfit").asDouble()).isLessThan(ogdens);
        assertThat(ogdens).isLessThan(0.08);
        assertThat(fit.get("stable").asBoolean()).isTrue();
    }

    @Test
    void mistakesAreRefusedWithTheirLine() throws IOException {
        Path file = scratch.resolve("bad.csv");
        for (Map.Entry<String, String> bad : Map.of(
                        "0,0\n0.1,5\n0.2,9", ":1: a stretch of 0 is out of range",
                        "0.1,5\n0.2,9\n0.3,12", ":1: read as stretch",
                        "Travel [mm],Force [N]\n1,2\n2,3", ":1: cannot tell which column",
                        "Stretch,Stress [tons]\n1.1,2\n1.2,3", ":1: the column \"Stress\" is in tons",
                        "Time,Stretch,Stress\n2,1.1,2\n1,1.2,3", ":3: the time",
                        "Stretch,Stress\n1,0\n1.1,5", ":1: a curve needs")
                .entrySet()) {
            Files.writeString(file, bad.getKey());
            assertThat(attempt("svk", "--uniaxial", file).endsWith(2).err()).contains(file + bad.getValue());
        }
        Path good = CURVES.resolve("treloar-shear.csv");
        assertThat(attempt("ogden", "alpah1=2", "--shear", good).endsWith(2).err())
                .contains("nearest known name is alpha1");
        Path own = Files.writeString(scratch.resolve("plot.svg"), "mine");
        attempt("neo-hookean", "--shear", good).endsWith(2);
        assertThat(own).hasContent("mine");
    }
}
