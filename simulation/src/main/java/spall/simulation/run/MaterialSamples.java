package spall.simulation.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;

/**
 * What a material gives along fixed paths of deformation. A checkpoint keeps these numbers, so that a resume can tell a
 * plugin whose formulas have changed from one that was only rebuilt or rearranged. Changing the paths or the measure
 * would refuse the checkpoints that users hold, unless the samples get new names too.
 */
final class MaterialSamples {
    /** Far above round-off and the tolerance of a return map, and far below any change that is meant. */
    private static final double TOLERANCE = 1e-7;

    /** Each sample includes the stress of this strain, so that one which is only round-off still compares equal. */
    private static final double LEAST_STRAIN = 1e-6;

    /** One path for each, from impact to creep. */
    private static final double[] TIME_STEPS = {1e-7, 1e-3, 10};

    /** Along a path, the strain doubles from point to point, up to 1. */
    private static final int POINTS = 14;

    private MaterialSamples() {}

    /** The samples by name. */
    static Map<String, Double> of(Constitutive material) {
        Map<String, Double> samples = new LinkedHashMap<>();
        material.parameters().forEach((name, value) -> samples.put("parameter " + name, value));
        samples.put("longitudinal modulus", material.longitudinalModulus());
        samples.put("shear modulus", material.shearModulus());
        samples.put("hourglass modulus", material.hourglassModulus());

        double[] initial = material.initialState().stream()
                .mapToDouble(entry -> entry.constant().orElseThrow())
                .toArray();
        int states = initial.length;
        Formula step = step(material, states);
        // Java specifies this generator's sequence, so the paths are the same everywhere.
        Random random = new Random(1);
        double[] in = new double[states + 10];
        double[] out = new double[states + 1];
        for (int path = 0; path < TIME_STEPS.length; path++) {
            System.arraycopy(initial, 0, in, 0, states);
            in[states + 9] = TIME_STEPS[path];
            for (int point = 0; point < POINTS; point++) {
                System.arraycopy(deformation(Math.scalb(1.0, point + 1 - POINTS), random), 0, in, states, 9);
                step.evaluate(in, out);
                System.arraycopy(out, 0, in, 0, states);
                samples.put(path + "." + point, out[states] + LEAST_STRAIN * material.longitudinalModulus());
            }
        }
        return samples;
    }

    /** Whether two values of a sample come from the same formulas. A law may fail at large strains, but then in both. */
    static boolean agree(double then, double now) {
        if (!Double.isFinite(then)) {
            return !Double.isFinite(now);
        }
        return Math.abs(now - then) <= TOLERANCE * Math.abs(then);
    }

    /** From the state, {@code F} and the time step to the new state and one measure of all the stresses and energies. */
    private static Formula step(Constitutive material, int states) {
        List<Scalar> in = Variable.fresh("sample", states + 10);
        Mat3 F = new Mat3(in.subList(states, states + 9));
        Constitutive.Response response =
                material.respond(new Constitutive.Input(F, in.subList(0, states), in.getLast()));
        List<Scalar> values = new ArrayList<>(response.stress().entries());
        values.addAll(List.of(response.energy(), response.dissipated()));
        if (material.splits()) {
            Constitutive.Tension tension = material.tension(F, response.state());
            values.addAll(tension.stress().entries());
            values.add(tension.energy());
        }
        if (!material.failures().isEmpty()) {
            values.add(material.damage(response.state()).times(material.shearModulus()));
        }
        // Every term is positive, so nothing cancels; yet each value's sign and place count.
        Scalar measure = Scalar.of(0);
        for (int k = 0; k < values.size(); k++) {
            measure = measure.plus(
                    values.get(k).abs().times(2).plus(values.get(k)).times(1 + k / 16.0));
        }
        return new Formula(
                in, Stream.concat(response.state().stream(), Stream.of(measure)).toList());
    }

    /** Stretches and shears of about some size. Up to a size of 1 the diagonal dominates, so the volume is positive. */
    private static double[] deformation(double size, Random random) {
        double[] F = new double[9];
        for (int row = 0; row < 3; row++) {
            double stretch = StrictMath.exp(size * (2 * random.nextDouble() - 1));
            for (int column = 0; column < 3; column++) {
                F[3 * row + column] = stretch * (row == column ? 1 : 0.4 * size * (2 * random.nextDouble() - 1));
            }
        }
        return F;
    }
}
