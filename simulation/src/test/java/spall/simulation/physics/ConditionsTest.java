package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.geometry.Point;
import spall.systems.forces.Formulation;

/** Windows of time, cards that meet on a particle, and cards that do nothing. */
class ConditionsTest {
    @TempDir
    Path out;

    /** The load rises from 0 to 100 over its window. Steps are about 4e-5 s, and change as the body speeds up. */
    @ParameterizedTest
    @CsvSource({
        "FITTED, false, 3, 1e-6", "CONSERVATIVE, true, 3, 1e-6", "REFERENCE, false, 3, 1e-6",
        "FITTED, false, 2, 1e-6", "FITTED, true, 2, 1.37e-4", "CONSERVATIVE, false, 3, 1.37e-4"
    })
    void aWindowGivesItsOwnImpulse(Formulation formulation, boolean symplectic, int type, double width) {
        CaseBuilder builder = block(formulation);
        if (type == 2) {
            builder.box(2, new Point(5, 0, 0), 1, 1, 4);
        }
        builder.symplectic = symplectic;
        int ramp = builder.expression("100 * (t - 1.03e-4) / " + width);
        builder.body(
                1,
                "<bcforce type='" + type + (type == 2 ? "' mkid='2" : "") + "' xe='" + ramp + "' tst='1.03e-4' tend='"
                        + (1.03e-4 + width) + "'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.advanceTo(fixture.start(), 4e-4);
            double perUnit = type == 2
                    ? fixture.body(0).assembled.size().z()
                    : CaseBuilder.DENSITY * fixture.body(0).assembled.volume();
            assertThat(fixture.totals("Px")[0]).isCloseTo(50 * width * perUnit, withinPercentage(1e-3));
            assertThat(fixture.diagnostics.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "false, 1e-4, 1e-4",
        "true, 1e-4, 1e-4",
        "false, 1.1e-4, 1.1e-4",
        "false, 1.01e-4, 1.02e-4",
        "true, 1.01e-4, 1.02e-4"
    })
    void aVelocityBetweenStepsGivesOneKick(boolean symplectic, double start, double end) {
        CaseBuilder builder = block(Formulation.CONSERVATIVE)
                .share("timestep", 2e-5)
                .body(1, "<bcvel x='3' tst='" + start + "' tend='" + end + "'/>");
        builder.symplectic = symplectic;
        builder.gravity = new Point(1000, 0, 0);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.advanceTo(fixture.start(), 3.9e-4);
            // Gravity tells when the kick ended, which is within the step after the window opened.
            double since =
                    (fixture.body(0).numbers(fixture.body(0).solid.fields().velocity(), 0)[0] - 3) / 1000;
            assertThat((symplectic ? 4e-4 : 3.9e-4) - since - start).isBetween(-1e-12, 2e-5 + 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <bcvel xe='1'/>                              | if(x0 > 39 and t &lt; 1e-4, 5, skip)        | selects no particle
            <bcvel xe='1'/>                              | if(x > 0.5, 0, skip)                        | selects no particle
            <bcforce type='3' xe='1'/>                   | if(x0 > 0 and t > 5, 1, 0)                  | gives no load
            <bcforce type='3' x='1' tst='1e-4' tend='1e-4'/> | 0                                       | gives no load
            <bcvel xe='1'/><bcvel x='3'/>                | if(x0 > 0.02, 1, skip)                      | overrides it
            <bcvel xe='1'/>                              | if(sqrt(x0 - 1), 5, 0)                      | not a number
            <bcvel xe='1'/>                              | if(sqrt(9e-4 - t) > 0.1, 1, 0)              | not a number
            <pressure value='F'/>                        | if(x0 > 1 and t > 0, 5, skip)               | has no effect
            <displacement x='F'/>                        | if(x0 > 1 and t > 0, 0, skip)               | has no effect
            <bcvel x='1' tend='0'/><bcvel ze='1'/>       | if(x0 > 0.02, 1, skip)                      | would replace it
            <bcvel xe='1'/>                              | if(x0 > 0.02 and sqrt(x0 - 0.02) > 0, 1, 0) |
            <bcvel xe='1'/>                              | if(t &lt;= 0, 1, if(ux > 8e-4, 0, skip))    |
            <bcforce type='3' xe='1'/>                   | if(abs(t - 2e-4) &lt; 3e-5, 1, skip)        |
            <bcforce type='3' x='1e3'/><bcvel xe='1'/>   | if(ux > 1e-4, 0, skip)                      |
            <pressure value='F'/>                        | if(abs(t - 2e-4) &lt; 3e-5, 1, skip)        |
            """)
    void aConditionThatDoesNothingIsNamedEvenAcrossAResume(String cards, String expression, @Nullable String warning) {
        CaseBuilder builder = block(Formulation.FITTED).body(1, cards.replace("'F'", "'" + expression + "'"));
        if (cards.contains("e='1'")) {
            builder.expression(expression);
        }
        builder.timeMax = 1e-3;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            assertThat(fixture.run(out, 12).warnings()).isEqualTo(fixture.diagnostics.warnings());
        }
        try (SolverFixture fixture = new SolverFixture(builder)) {
            assertThat(fixture.run(out, Long.MAX_VALUE).warnings())
                    .hasSize(warning == null ? 0 : 1)
                    .allMatch(text -> text.matches(".*xml:\\d+: warning: .*" + warning + ".*"));
        }
    }

    @ParameterizedTest
    @CsvSource({"REFERENCE, 100, 0", "CONSERVATIVE, 130, 7"})
    void theLastLoadReplacesTheOthersUnderTheReferenceFormulationAlone(Formulation formulation, double ax, double az) {
        CaseBuilder builder = block(formulation).body(1, "<bcforce type='3' x='30' z='7'/><bcforce type='3' x='100'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.advanceTo(fixture.start(), 2e-4);
            double scale =
                    CaseBuilder.DENSITY * 20 * DP * DP * fixture.model.stepper().time();
            assertThat(fixture.totals("Px Pz"))
                    .containsExactly(new double[] {ax * scale, az * scale}, within(1e-9 * scale));
            assertThat(fixture.diagnostics.warnings())
                    .singleElement()
                    .asString()
                    .contains("bcforce1", "replace");
        }
    }

    @Test
    void underTheReferenceFormulationAMarkerReplacesTheWholeBodysCardWhereItSelects() {
        CaseBuilder builder = block(Formulation.REFERENCE)
                .box(2, new Point(5, 0, 0), 1, 1, 4)
                .body(1, "<bcvel mkid='2' z='2'/><bcvel x='1'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.start();
            BodyState body = fixture.body(0);
            assertThat(body.vectors(body.solid.fields().velocity()))
                    .containsExactly(Arrays.stream(body.X)
                            .map(X -> X.x() > 3.5 * DP ? new Point(0, 0, 2) : new Point(1, 0, 0))
                            .toArray(Point[]::new));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 1"})
    void fractureThatCompressionDrivesGetsAWarning(int model, int warnings) {
        CaseBuilder builder =
                block(Formulation.CONSERVATIVE).body(1, value("constitmodel", model) + CaseBuilder.fracture(10, DP));
        try (SolverFixture fixture = new SolverFixture(builder)) {
            assertThat(fixture.diagnostics.warnings())
                    .hasSize(warnings)
                    .allMatch(text -> text.contains("pure compression"));
        }
    }

    private static CaseBuilder block(Formulation formulation) {
        return new CaseBuilder(2).box(5, 1, 4).under(formulation);
    }
}
