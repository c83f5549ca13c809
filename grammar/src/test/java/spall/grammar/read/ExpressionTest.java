package spall.grammar.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.grammar.read.SampleCase.FULL;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.FileDiagnostics;
import spall.grammar.expression.Expression;
import spall.grammar.model.Case;
import spall.grammar.syntax.Limits;

class ExpressionTest {
    private static final String FORMULA = "if(x0<1 && ramp>0, peak, skip)";

    static String print(Expression expression) {
        return switch (expression) {
            case Expression.Literal literal ->
                BigDecimal.valueOf(literal.value()).stripTrailingZeros().toPlainString();
            case Expression.Variable variable -> variable.name();
            case Expression.Skip _ -> "skip";
            case Expression.Curve curve -> "curve(" + print(curve.argument()) + ")";
            case Expression.Apply apply ->
                apply.arguments().stream()
                        .map(ExpressionTest::print)
                        .collect(joining(",", apply.operator() + "(", ")"));
        };
    }

    private static double value(String formula) {
        FileDiagnostics source = new FileDiagnostics("case.xml", new Diagnostics());
        double value = new Field(
                        "value",
                        formula,
                        "",
                        1,
                        new Variables(new CurveFiles(SampleCase.FILE, source.diagnostics())).snapshot(),
                        source)
                .formula();
        source.diagnostics().throwIfErrors();
        return value;
    }

    private static Expression tree(String locals, String formula) {
        Case read = FULL.with("ramp=t/0.5;", locals).with(FORMULA, formula).read();
        return read.bodies().getFirst().velocities().getFirst().x().orElseThrow();
    }

    private static String error(String formula) {
        return String.join("\n", FULL.with(FORMULA, formula).errors());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -2^2; -4
            2^3^2; 512
            2^-1^2; 0.5
            8/4/2 - 3 - 1; -3
            2*-3 + - -1; -5
            1 or 0 and 0; 1
            not 1 > 2; 1
            2*not(0) + NOT (5); 2
            (1<2) + (2<=2) + (3>4) + (4>=5) + (1==1) + (1!=1); 3
            if(-0.5, 7, 1/0) + if(0, sqrt(-1), 1); 8
            log10(1000) + ln(exp(2)); 5
            round(2.5) + 10*round(-2.5) + 100*round(-0.4); -27
            int(2.9) + 10*int(-2.9); -18
            eval(2>1, 3, 4) + 10*eval(0, 3, 4); 43
            sindg(30) + 10*cosdg(60) + 100*tandg(45); 105.5
            sin(pi/6) + Cos(PI()) + tan(pi/4) + cot(atan(0.25)); 4.5
            sinh(ln(2)) + 10*cosh(ln(2)); 13.25
            tanh(ln(2)) + 3*coth(ln(2)); 5.6
            (asin(1) + acos(-1) + atan2(1, -1)) / pi; 2.25
            floor(-1.5) + 10*ceil(1.2) + abs(-3) + sqrt(16) + pow(2, 5); 57
            min(4, 2, 3) + 10*max(1, 5); 52
            .5e1 + 1. + 25E-2; 6.25
            """)
    void evaluates(String formula, double expected) {
        assertThat(value(formula)).isCloseTo(expected, within(1e-12));
    }

    /** A random formula with only the parentheses that precedence needs, and the value that it was built to have. */
    private record Written(String text, int precedence, double value) {
        static Written random(Random random, int depth) {
            if (depth == 0) {
                int digit = 1 + random.nextInt(4);
                return new Written(Integer.toString(digit), 9, digit);
            }
            Written a = random(random, random.nextInt(depth));
            Written b = random(random, depth - 1);
            return switch (random.nextInt(9)) {
                case 0 -> a.join(" or ", b, 1, a.value != 0 || b.value != 0 ? 1 : 0);
                case 1 -> a.join(" and ", b, 2, a.value != 0 && b.value != 0 ? 1 : 0);
                case 2 -> a.join("<", b, 3, a.value < b.value ? 1 : 0);
                case 3 -> a.join("+", b, 4, a.value + b.value);
                case 4 -> a.join("-", b, 4, a.value - b.value);
                case 5 -> a.join("*", b, 5, a.value * b.value);
                case 6 -> a.join("/", b, 5, a.value / b.value);
                case 7 -> new Written("-" + b.at(6), 6, -b.value);
                default -> new Written(a.at(8) + "^" + b.at(6), 7, StrictMath.pow(a.value, b.value));
            };
        }

        Written join(String symbol, Written right, int level, double result) {
            return new Written(at(level) + symbol + right.at(level + 1), level, result);
        }

        String at(int level) {
            return precedence < level ? "(" + text + ")" : text;
        }
    }

    @Test
    void precedenceHoldsOnRandomFormulas() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Written written = Written.random(random, 5);
            if (Double.isFinite(written.value())) {
                assertThat(value(written.text())).as(written.text()).isEqualTo(written.value());
            }
        }
    }

    @Test
    void anExactSpellingComesFirst() {
        assertThat(print(tree("T=2; pi=3", "t/T + X0*pi + SIDE"))).isEqualTo("ADD(ADD(DIVIDE(T,2),MULTIPLY(X0,3)),2)");
    }

    @Test
    void skipIsOnlyEverABranch() {
        assertThat(print(tree("rest=if(t>1,skip,2)", "if(x,skip,rest)")))
                .isEqualTo("IF(X,skip,IF(GREATER(T,1),skip,2))");
        for (String misuse : new String[] {"1+skip", "-skip", "if(skip,1,2)", "2*if(t,1,skip)", "abs(skip)"}) {
            assertThat(error(misuse)).contains("skip has no value");
        }
    }

    @Test
    void aCaretMarksThePlace() {
        int line = FULL.lineOf(FORMULA);
        assertThat(error("1 +\n sinn(x0)"))
                .isEqualTo("case.xml:" + (line + 1) + ": unknown function sinn; the nearest known name is sin\n"
                        + "    1 +  sinn(x0)\n"
                        + "         ^");
        assertThat(error("if(t<1,0,skip")).contains("ends too soon").endsWith("0,skip\n" + " ".repeat(17) + "^");
        assertThat(error("2 t")).contains("put an operator").endsWith("    2 t\n      ^");
        assertThat(error("pow(2)")).contains("takes 2 arguments, not 1");
        assertThat(error("t=1")).contains("compare with ==");
    }

    @Test
    void whatIsWithinTheLimitsIsRead() {
        int nesting = Limits.EXPRESSION_NESTING;
        assertThat(value("if(0,1,".repeat(nesting) + "7" + ")".repeat(nesting))).isEqualTo(7);
        assertThat(value("1" + "+1".repeat(Limits.EXPRESSION_DEPTH - 1))).isEqualTo(Limits.EXPRESSION_DEPTH);
        assertThat(tree("", "t" + "+t".repeat(Limits.EXPRESSION_DEPTH - 1))).isInstanceOf(Expression.Apply.class);
    }

    @Test
    void whatIsBeyondTheLimitsIsRefusedInAShortMessage() {
        assertThat(error("(".repeat(50_000) + "1" + ")".repeat(50_000)))
                .contains("parentheses nest")
                .hasSizeLessThan(400);
        for (String link : new String[] {"1+", "2^", "-", "not ", "1 and "}) {
            assertThat(error(link.repeat(20_000) + "1")).contains("operations nest");
        }
        assertThat(error("1+".repeat(500_000) + "1")).contains("more than 100000 terms");
    }

    @Test
    void localsCannotDoubleWithoutBound() {
        String doubling = IntStream.range(0, 100)
                .mapToObj(i -> "a" + (i + 1) + "=a" + i + "+a" + i)
                .collect(joining(";", "a0=t;", ""));
        assertThat(FULL.with("ramp=t/0.5;", doubling).with(FORMULA, "a100").errors())
                .singleElement()
                .asString()
                .contains("locals written out");
    }
}
