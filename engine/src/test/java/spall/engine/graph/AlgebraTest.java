package spall.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spall.math.Condition;
import spall.math.Scalar;

class AlgebraTest {
    private static final double[] CONSTANTS = {0, 1, -1, 2, 0.5, -3};

    /** A formula beside the value that plain arithmetic gives it. */
    private record Term(Scalar formula, double value) {}

    private final List<Scalar> x = Variable.fresh("x", 3);

    @Test
    void simplificationKeepsTheValueOfRandomFormulas() {
        Random random = new Random(1);
        for (int fixture = 0; fixture < 400; fixture++) {
            double[] at = random.doubles(3, -2, 2).toArray();
            List<Term> terms = new ArrayList<>();
            for (int k = 0; k < 3; k++) {
                double constant = CONSTANTS[random.nextInt(CONSTANTS.length)];
                terms.add(new Term(x.get(k), at[k]));
                terms.add(new Term(Scalar.of(constant), constant));
            }
            while (terms.size() < 30) {
                Term term = combine(
                        random, terms.get(random.nextInt(terms.size())), terms.get(random.nextInt(terms.size())));
                if (Math.abs(term.value) < 50) {
                    terms.add(term);
                }
            }
            double[] values = new double[terms.size()];
            new Formula(x, terms.stream().map(Term::formula).toList()).evaluate(at, values);
            assertThat(values)
                    .containsExactly(terms.stream().mapToDouble(Term::value).toArray(), within(1e-9));
        }
    }

    private static Term combine(Random random, Term a, Term b) {
        double n = random.nextInt(-8, 9) / 2.0;
        return switch (random.nextInt(8)) {
            case 0 -> new Term(a.formula.plus(b.formula), a.value + b.value);
            case 1 -> new Term(a.formula.minus(b.formula), a.value - b.value);
            case 2 -> new Term(a.formula.times(b.formula), a.value * b.value);
            case 3 -> new Term(a.formula.negated(), -a.value);
            case 4 -> Math.abs(b.value) < 0.01 ? a : new Term(a.formula.over(b.formula), a.value / b.value);
            case 5 -> Math.abs(a.value) < 0.01 ? a : new Term(a.formula.pow(n), Math.pow(a.value, n));
            case 6 -> new Term(a.formula.max(b.formula), Math.max(a.value, b.value));
            default -> new Term(a.formula.times(n), a.value * n);
        };
    }

    @Test
    void conditionsFollowTheirTruthTables() {
        List<Condition> conditions = List.of(
                Condition.of(false),
                Condition.of(true),
                x.get(0).lessThan(0),
                x.get(1).atLeast(0));
        boolean[] truth = {false, true, false, true};
        for (int k = 0; k < 16; k++) {
            Condition p = conditions.get(k / 4);
            Condition q = conditions.get(k % 4);
            List<Scalar> results = List.of(
                    p.and(q).select(1, 0),
                    p.or(q.not()).not().select(1, 0),
                    p.select(1, 0).equalTo(0).not().select(1, 0));
            double[] values = new double[3];
            new Formula(x, results).evaluate(new double[] {1, 0, 0}, values);
            boolean a = truth[k / 4];
            boolean b = truth[k % 4];
            assertThat(values).containsExactly(a && b ? 1 : 0, !a && b ? 1 : 0, a ? 1 : 0);
        }
    }

    @Test
    void zerosVanishAndEqualTermsAreShared() {
        Scalar a = x.get(0);
        Scalar b = x.get(1);
        assertThat(a.times(0).plus(b).times(1)).isSameAs(b);
        assertThat(a.times(b).minus(b.times(a)).constant()).hasValue(0);
        assertThat(a.times(2).over(4)).isSameAs(a.times(0.5));
        assertThat(a.pow(2)).isSameAs(a.squared());
    }

    @Test
    void deepFormulasDoNotOverflowTheStack() {
        Scalar sum = x.get(0);
        for (int k = 0; k < 20_000; k++) {
            sum = sum.plus(x.get(1));
        }
        double[] value = new double[1];
        new Formula(x, List.of(sum)).evaluate(new double[] {1, 2, 0}, value);
        assertThat(value).containsExactly(40_001);
    }
}
