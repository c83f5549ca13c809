package spall.systems.materials.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;

/** Drucker's test of stability: more logarithmic strain must take more Kirchhoff stress. */
public final class Stability {
    private static final int STEPS = 200;
    private static final double DIFFERENCE = 1e-6;

    /** Where a loading first fails the test. */
    public record Onset(Loading loading, double stretch) {}

    private Stability() {}

    /** Follows the three stretching tests up to a logarithmic strain, in tension and in compression. */
    static List<Onset> onsets(MaterialPoint point, double reach, double rate) {
        List<Onset> onsets = new ArrayList<>();
        for (Loading loading : List.of(Loading.UNIAXIAL, Loading.BIAXIAL, Loading.PURE_SHEAR)) {
            for (double end : List.of(reach, -reach)) {
                onset(point, loading, end, rate).ifPresent(strain -> onsets.add(new Onset(loading, Math.exp(strain))));
            }
        }
        return onsets;
    }

    private static OptionalDouble onset(MaterialPoint point, Loading loading, double end, double rate) {
        VirtualTest test = new VirtualTest(point, loading);
        double before = 0;
        for (int k = 1; k <= STEPS; k++) {
            double strain = end * k / STEPS;
            if (!test.advance(strain, Math.abs(strain) / rate)) {
                return OptionalDouble.of(strain);
            }
            PointState at = test.state();
            double stress = Math.signum(end) * kirchhoff(at).get(0);
            if (stress < before * (1 - 1e-6) || (at.state().isEmpty() && !isConvex(point, at))) {
                return OptionalDouble.of(strain);
            }
            before = stress;
        }
        return OptionalDouble.empty();
    }

    /** An elastic law may give way across the test while the test's own stress still rises. */
    private static boolean isConvex(MaterialPoint point, PointState at) {
        double[][] slopes = new double[3][3];
        for (int j = 0; j < 3; j++) {
            double stretch = at.F().get(4 * j);
            Tensor above = kirchhoff(point.advance(at, at.F().with(4 * j, stretch * (1 + DIFFERENCE)), at.time()));
            Tensor below = kirchhoff(point.advance(at, at.F().with(4 * j, stretch * (1 - DIFFERENCE)), at.time()));
            for (int i = 0; i < 3; i++) {
                slopes[i][j] = above.get(4 * i) - below.get(4 * i);
            }
        }
        // Sylvester's criterion.
        Tensor D = Tensor.of(k -> slopes[k / 3][k % 3] + slopes[k % 3][k / 3]);
        return D.get(0) > 0 && D.get(0) * D.get(4) > D.get(1) * D.get(1) && D.det() > 0;
    }

    private static Tensor kirchhoff(PointState at) {
        return at.stress().times(at.F().transposed());
    }
}
