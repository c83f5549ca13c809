package spall.simulation.physics;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.graph.Variable;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;
import spall.math.Scalar;
import spall.simulation.assembly.ExpressionCompiler;
import spall.simulation.assembly.Simulation;
import spall.systems.loads.Prescription;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** Users' expressions from their text to generated code. Their arguments are displacements, so that nothing folds. */
class ExpressionsTest {
    private static final double SKIPPED = -777;

    /** Functions of {@code ux} and {@code uz}. */
    private static final List<Map.Entry<String, DoubleBinaryOperator>> MEANINGS = List.of(
            entry("ux - uz - 1 + ux*uz/4/(3 + uz)", (a, b) -> a - b - 1 + a * b / 4 / (3 + b)),
            entry("-ux^2 + 2^-uz", (a, b) -> -(a * a) + Math.pow(2, -b)),
            entry("2^ux^2", (a, _) -> Math.pow(2, a * a)),
            entry("pow(ux, uz)", Math::pow),
            entry("ux^-3", (a, _) -> Math.pow(a, -3)),
            entry("ux^1.5 + uz^0.3", (a, b) -> Math.pow(a, 1.5) + Math.pow(b, 0.3)),
            entry(
                    "(ux < uz) + 2*(ux <= uz) + 4*(ux > uz) + 8*(ux >= uz) + 16*(ux == uz) + 32*(ux != uz)",
                    (a, b) -> a < b ? 35 : a > b ? 44 : 26),
            entry("ux > 1 or uz > 0 and ux < -1", (a, b) -> a > 1 || (b > 0 && a < -1) ? 1 : 0),
            entry("ux + 1 < 2*uz == 1", (a, b) -> a + 1 < 2 * b ? 1 : 0),
            entry("not(ux) + 2*(ux and uz)", (a, b) -> a == 0 ? 1 : b != 0 ? 2 : 0),
            entry("sin(ux) + 2*cos(uz) + 3*tan(ux)", (a, b) -> Math.sin(a) + 2 * Math.cos(b) + 3 * Math.tan(a)),
            entry("sinh(ux) + 2*cosh(uz) + 3*tanh(ux)", (a, b) -> Math.sinh(a) + 2 * Math.cosh(b) + 3 * Math.tanh(a)),
            entry("cot(ux) + 2*coth(uz)", (a, b) -> 1 / Math.tan(a) + 2 / Math.tanh(b)),
            entry("asin(ux) + 2*acos(uz) + 3*atan(ux)", (a, b) -> Math.asin(a) + 2 * Math.acos(b) + 3 * Math.atan(a)),
            entry("atan2(ux, uz)/pi", (a, b) -> Math.atan2(a, b) / Math.PI),
            entry("sqrt(ux) + exp(uz)", (a, b) -> Math.sqrt(a) + Math.exp(b)),
            entry("ln(ux) + log(abs(uz))", (a, b) -> Math.log(a) + Math.log10(Math.abs(b))),
            entry("floor(log(1000*abs(ux)))", (a, _) -> Math.floor(Math.log10(1000 * Math.abs(a)))),
            entry("floor(ux) + 10*ceil(uz)", (a, b) -> Math.floor(a) + 10 * Math.ceil(b)),
            entry("min(ux, uz) + 10*max(ux, uz)", (a, b) -> Math.min(a, b) + 10 * Math.max(a, b)),
            entry(
                    "if(ux > 0, ln(ux), if(uz == 0, 4, sqrt(-ux)/uz))",
                    (a, b) -> a > 0 ? Math.log(a) : b == 0 ? 4 : Math.sqrt(-a) / b),
            entry(
                    "if(ux > 0, if(uz > 0, skip, sqrt(-uz)), if(uz < -1, 2, skip))",
                    (a, b) -> a > 0 ? (b > 0 ? SKIPPED : Math.sqrt(-b)) : b < -1 ? 2 : SKIPPED),
            entry("if(x0 > -1, ux, sqrt(-1 - x0)) + if(t < 1, uz, ln(t - 1))", (a, b) -> a + b),
            entry("x - x0 + 2*(z - z0) + y + y0 + uy", (a, b) -> a + 2 * b),
            entry("t*ux + dt*uz + dx", (a, b) -> 0.25 * a + 0.125 * b + DP));

    @ParameterizedTest
    @ValueSource(ints = {SolverFixture.SCALAR, 256})
    void everyOperatorAndFunctionMeansWhatItDoesInJava(int bits) {
        CaseBuilder builder = new CaseBuilder(2).box(13, 1, 13);
        MEANINGS.forEach(meaning -> builder.body(1, "<bcvel xe='" + builder.expression(meaning.getKey()) + "'/>"));
        try (SolverFixture fixture = new SolverFixture(builder, bits, 1)) {
            BodyState body = fixture.body(0);
            double[] samples = {-2.5, -2, -1.3, -1, -0.5, -0.01, 0, 0.3, 0.5, 1, 1.7, 2, 10};
            body.displace(X ->
                    new Point(samples[(int) Math.round(X.x() / DP)], 0, samples[(int) Math.round(X.z() / DP)]));
            List<Expression> expressions = body.assembled.card().velocities().stream()
                    .map(card -> card.component(0).orElseThrow())
                    .toList();
            assertThat(expressions.stream().flatMap(ExpressionsTest::operators)).contains(Operator.values());

            Component values = evaluate(fixture, expressions);
            Point[] u = body.vectors(body.solid.fields().displacement());
            for (int k = 0; k < MEANINGS.size(); k++) {
                double[] actual = body.numbers(values, k);
                for (int i = 0; i < u.length; i++) {
                    double expected = MEANINGS.get(k).getValue().applyAsDouble(u[i].x(), u[i].z());
                    assertThat(actual[i])
                            .as("%s at %s", MEANINGS.get(k).getKey(), u[i])
                            .isCloseTo(
                                    expected, within(Double.isFinite(expected) ? 1e-14 * (1 + Math.abs(expected)) : 0));
                }
            }
        }
    }

    @Test
    void aWindowIncludesItsEndsAndTheLaterVelocityWins() {
        double dt = 0x1p-15;
        CaseBuilder builder = new CaseBuilder(2)
                .box(4, 1, 4)
                .share("timestep", dt)
                .body(1, "<bcvel x='1' z='5' tend='" + 4 * dt + "'/>")
                .body(
                        1,
                        "<bcvel x='2' tst='" + 2 * dt + "' tend='" + 3 * dt + "'/><bcforce type='3' x='" + 1 / dt
                                + "'/>");
        builder.symplectic = true;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            for (double expected : new double[] {1, 1, 2, 2, 1, 2, 3}) {
                assertThat(fixture.body(0)
                                .vectors(fixture.body(0).solid.fields().velocity()))
                        .allMatch(v -> v.minus(new Point(expected, 0, 5)).norm() < 1e-9);
                simulation.advance();
            }
        }
    }

    private static Component evaluate(SolverFixture fixture, List<Expression> expressions) {
        Solid solid = fixture.body(0).solid;
        Component values = solid.archetype()
                .declare("values", Lifetime.RESULT, Real.DOUBLE, Variable.fresh("value", expressions.size()));
        Clock clock = new Clock();
        clock.forceTime().set(0.25);
        clock.dt().set(0.125);
        new Schedule("expressions", fixture.model.world(), Schedule.Mode.ISOLATE)
                .run(solid.archetype(), EntitySystem.of("expressions", particle -> {
                    Prescription.Variables variables = Prescription.Variables.of(
                            solid,
                            particle,
                            clock.forceTime().symbol(),
                            clock.dt().symbol());
                    particle.set(
                            values,
                            expressions.stream()
                                    .map(e -> ExpressionCompiler.compile(e)
                                            .at()
                                            .apply(variables)
                                            .orElse(Scalar.of(SKIPPED)))
                                    .toList());
                }))
                .compile(fixture.backend, Backend.Pace.EVERY_STEP)
                .run();
        return values;
    }

    private static Stream<Operator> operators(Expression expression) {
        return expression instanceof Expression.Apply apply
                ? Stream.concat(
                        Stream.of(apply.operator()), apply.arguments().stream().flatMap(ExpressionsTest::operators))
                : Stream.empty();
    }
}
