package spall.plugins.ogden;

import static spall.material.Parameter.BULK;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.material.Energies;
import spall.material.Hyperelastic;
import spall.material.Law;
import spall.material.Material;
import spall.material.Moduli;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Calculus;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Spectrum;
import spall.math.Vec3;

/** Rubber: {@code sum mu_p / alpha_p (sum_i stretch_i^alpha_p - 3)} on the isochoric stretches, plus the volumetric energy. */
public final class Ogden implements Material {
    private static final int TERMS = 3;

    private record Term(double mu, double alpha) {}

    @Override
    public String name() {
        return "ogden";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(
                        IntStream.rangeClosed(1, TERMS).boxed().flatMap(p -> Stream.of(mu(p), alpha(p))),
                        Stream.of(BULK))
                .toList();
    }

    private static Parameter mu(int term) {
        return optional(term, Parameter.of("mu" + term, "Pa"));
    }

    private static Parameter alpha(int term) {
        return optional(term, Parameter.of("alpha" + term, ""));
    }

    private static Parameter optional(int term, Parameter parameter) {
        return term == 1 ? parameter : parameter.orElse(0);
    }

    @Override
    public Law law(Values values) {
        List<Term> terms = new ArrayList<>();
        for (int p = 1; p <= TERMS; p++) {
            Term term = new Term(values.get(mu(p)), values.get(alpha(p)));
            if ((term.mu == 0) != (term.alpha == 0)) {
                throw new IllegalArgumentException(
                        "mu" + p + " and alpha" + p + " act only together; give both, or neither");
            } else if (term.mu != 0) {
                terms.add(term);
            }
        }
        double shear =
                terms.stream().mapToDouble(term -> term.mu * term.alpha / 2).sum();
        if (shear <= 0) {
            throw new IllegalArgumentException(
                    "the sum of mu times alpha must be above 0, as it is twice the shear modulus");
        }
        double bulk = values.get(BULK);
        return new Rubber(terms, J -> Energies.volumetric(J, bulk))
                .withTensilePart(new Rubber(terms, J -> J.atLeast(1).select(Energies.volumetric(J, bulk), 0)))
                .withModuli(Moduli.isotropic(shear, bulk));
    }

    /** Its stress is stated, since the derivatives of eigenvalues are not defined where two are equal. */
    private record Rubber(List<Term> terms, UnaryOperator<Scalar> volumetric) implements Hyperelastic {
        @Override
        public Scalar energy(Mat3 F) {
            Vec3 squares = spectrum(F).values();
            return terms.stream()
                    .map(term -> powers(squares, term).sum().minus(3).times(term.mu / term.alpha))
                    .reduce(volumetric.apply(F.det()), Scalar::plus);
        }

        @Override
        public Mat3 stress(Mat3 F) {
            Spectrum spectrum = spectrum(F);
            Vec3 principal = terms.stream()
                    .map(term -> powers(spectrum.values(), term).times(term.mu))
                    .reduce(Vec3.ZERO, Vec3::plus);
            Scalar mean = principal.sum().over(3);
            Mat3 kirchhoff = spectrum.compose(principal.map(value -> value.minus(mean)));
            return kirchhoff
                    .times(F.cofactor())
                    .over(F.det())
                    .plus(F.cofactor().times(Calculus.derivative(volumetric, F.det())));
        }

        /** That of the isochoric part of {@code F F^T}. */
        private static Spectrum spectrum(Mat3 F) {
            return F.times(F.transposed())
                    .asSymmetric()
                    .times(Energies.isochoricFactor(F))
                    .spectrum();
        }

        private static Vec3 powers(Vec3 squaredStretches, Term term) {
            return squaredStretches.map(square -> square.pow(term.alpha / 2));
        }
    }
}
