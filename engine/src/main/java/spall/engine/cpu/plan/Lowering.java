package spall.engine.cpu.plan;

import java.util.List;
import java.util.stream.IntStream;
import spall.engine.graph.Algebra;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;

/** Rewrites a graph into operations that every CPU has vector instructions for. */
public final class Lowering {
    private static final double LN2_HIGH = 0x1.62e42feep-1;
    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this to a number of modest size rounds it to a whole one. */
    private static final double ROUNDER = 0x1.8p52;

    private Lowering() {}

    /**
     * Expands exp, ln, constant powers and floor, and fuses multiply-adds. The first two are good to a few units in the last
     * place, except that exp gives 0 below 1e-307.
     */
    public static List<Node> lower(List<Node> roots, Target target) {
        return Graphs.rewrite(target.contract(expand(roots)), Lowering::admitSubnormal);
    }

    /**
     * The bits of a subnormal number do not hold its mantissa and exponent, so it is first scaled into the normal range.
     * This comes last because the hashes of nodes decide which products are fused, and those must stay as released.
     */
    private static Node admitSubnormal(Node node) {
        if (node.op() != Op.MANTISSA && node.op() != Op.EXPONENT) {
            return node;
        }
        Scalar x = node.arg(0);
        Condition subnormal = x.lessThan(Double.MIN_NORMAL);
        Node part = Algebra.apply(node.op(), Node.of(subnormal.select(x.times(0x1p52), x)));
        return node.op() == Op.MANTISSA ? part : Node.of(part.minus(subnormal.select(52, 0)));
    }

    private static List<Node> expand(List<Node> roots) {
        return Graphs.rewrite(
                roots,
                node -> Node.of(
                        switch (node.op()) {
                            case EXP -> exp(node.arg(0));
                            case LN -> ln(node.arg(0));
                            case FLOOR -> floor(node.arg(0));
                            case POW ->
                                isFraction(node.arg(1))
                                        ? power(node.arg(0), node.arg(1).value())
                                        : node;
                            default -> node;
                        }));
    }

    private static boolean isFraction(Node exponent) {
        return exponent.isConstant() && exponent.value() != Math.rint(exponent.value());
    }

    /** Materials raise volume ratios, which are nearly always so near 1 that the binomial series is exact and cheaper. */
    private static Scalar power(Scalar x, double n) {
        Scalar general = exp(ln(x).times(n));
        if (Math.abs(n) > 2) {
            return general;
        }
        double[] coefficients = new double[12];
        coefficients[0] = 1;
        for (int k = 1; k < coefficients.length; k++) {
            coefficients[k] = coefficients[k - 1] * (n - k + 1) / k;
        }
        Scalar excess = x.minus(1);
        return Flow.when(
                        excess.abs().greaterThan(1 / 32.0), List.of(general), List.of(polynomial(coefficients, excess)))
                .getFirst();
    }

    private static Scalar exp(Scalar x) {
        Scalar shifted = x.times(1 / Math.log(2)).plus(ROUNDER);
        Scalar n = shifted.minus(ROUNDER);
        Scalar r = x.minus(n.times(LN2_HIGH)).minus(n.times(LN2_LOW));
        // Twice the Taylor series, since 2^n itself overflows just before exp does.
        double[] coefficients = new double[13];
        coefficients[0] = 2;
        for (int k = 1; k < coefficients.length; k++) {
            coefficients[k] = coefficients[k - 1] / k;
        }
        Scalar value = polynomial(coefficients, r).times(Algebra.apply(Op.HALF_POWER_OF_TWO, Node.of(shifted)));
        Scalar bounded = x.lessThan(-707).select(Scalar.of(0), value);
        return x.greaterThan(Math.log(Double.MAX_VALUE)).select(Scalar.of(Double.POSITIVE_INFINITY), bounded);
    }

    private static Scalar ln(Scalar x) {
        // x = m 2^e with m within a factor sqrt(2) of 1, and ln m = 2 atanh((m - 1) / (m + 1)).
        Scalar mantissa = Algebra.apply(Op.MANTISSA, Node.of(x));
        Condition large = mantissa.greaterThan(Math.sqrt(2));
        Scalar m = large.select(mantissa.times(0.5), mantissa);
        Scalar e = Algebra.apply(Op.EXPONENT, Node.of(x)).minus(large.select(0x1p52 + 1022, 0x1p52 + 1023));
        Scalar s = m.minus(1).over(m.plus(1));
        double[] coefficients =
                IntStream.range(0, 10).mapToDouble(k -> 2.0 / (2 * k + 1)).toArray();
        Scalar value = polynomial(coefficients, s.squared()).times(s).plus(e.times(Math.log(2)));
        Scalar finite = x.lessThan(Double.POSITIVE_INFINITY).select(value, x);
        return x.greaterThan(0).select(finite, x.equalTo(0).select(Double.NEGATIVE_INFINITY, Double.NaN));
    }

    private static Scalar floor(Scalar x) {
        Scalar rounder = x.lessThan(0).select(-0x1p52, 0x1p52);
        Scalar nearest = x.plus(rounder).minus(rounder);
        return x.abs().lessThan(0x1p52).select(nearest.greaterThan(x).select(nearest.minus(1), nearest), x);
    }

    /** Even and odd terms apart, which halves the chain of dependent operations. */
    private static Scalar polynomial(double[] coefficients, Scalar x) {
        Scalar[] halves = {Scalar.of(0), Scalar.of(0)};
        for (int k = coefficients.length - 1; k >= 0; k--) {
            halves[k % 2] = halves[k % 2].times(x.squared()).plus(coefficients[k]);
        }
        return halves[1].times(x).plus(halves[0]);
    }
}
