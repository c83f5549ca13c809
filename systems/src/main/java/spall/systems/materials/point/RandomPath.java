package spall.systems.materials.point;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;

/** A smooth random path from rest and back that loads, unloads and reverses, and never in proportion. */
record RandomPath(Tensor A, Tensor B, boolean isochoric, double duration) {
    private static final int COUNT = 12;

    /**
     * Paths at three sizes and two rates. Half keep the volume, since otherwise the pressure would hide a fault in
     * the far smaller deviatoric stress.
     */
    static List<RandomPath> family(double strain, double rate) {
        Random random = new Random(1);
        List<RandomPath> paths = new ArrayList<>();
        for (int k = 0; k < COUNT; k++) {
            double size = strain / Math.pow(10, k % 3);
            double speed = k < COUNT / 2 ? rate : 1000 * rate;
            paths.add(new RandomPath(direction(random, size), direction(random, size / 2), k % 2 == 0, size / speed));
        }
        return paths;
    }

    private static Tensor direction(Random random, double size) {
        Tensor direction = Tensor.of(_ -> random.nextGaussian());
        return direction.times(size / direction.norm());
    }

    /** The deformation at a fraction of the duration. */
    Tensor at(double s) {
        Tensor F = Tensor.IDENTITY.plus(A.times(Math.sin(2 * Math.PI * s))).plus(B.times(Math.sin(3 * Math.PI * s)));
        return isochoric ? F.times(1 / Math.cbrt(F.det())) : F;
    }

    /** The point at rest and after each step. */
    List<PointState> follow(MaterialPoint point, int steps) {
        return follow(point, steps, _ -> Tensor.IDENTITY);
    }

    /** The same with a rigid rotation on top. */
    List<PointState> follow(MaterialPoint point, int steps, DoubleFunction<Tensor> rotation) {
        List<PointState> samples = new ArrayList<>(List.of(point.rest()));
        for (int step = 1; step <= steps; step++) {
            double s = (double) step / steps;
            samples.add(point.advance(samples.getLast(), rotation.apply(s).times(at(s)), s * duration));
        }
        return samples;
    }
}
