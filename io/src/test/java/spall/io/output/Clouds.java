package spall.io.output;

import java.util.List;

/** Particle data for tests. */
public final class Clouds {
    private Clouds() {}

    /** A value by particle and component. */
    @FunctionalInterface
    public interface Values {
        double at(long particle, int component);
    }

    public static PointArray array(String name, int components, PointArray.Type type, Values values) {
        return new PointArray(name, components, type, (first, n, into) -> {
            for (int i = 0; i < n * components; i++) {
                into[i] = values.at(first + i / components, i % components);
            }
        });
    }

    /** Particles from {@code first} on of a row in which particle p starts at (p, 1, 2), with values exact in floats. */
    static PointCloud row(long first, long count, double time) {
        Values u = (p, c) -> time * (c + 1);
        return new PointCloud(
                count,
                array("Points", 3, PointArray.Type.FLOAT64, (p, c) -> (c == 0 ? first + p : c) + u.at(p, c)),
                List.of(
                        array("Id", 1, PointArray.Type.INT64, (p, _) -> (double) (first + p)),
                        array("Displacement", 3, PointArray.Type.FLOAT64, u),
                        array("Cauchy", 6, PointArray.Type.FLOAT32, (p, c) -> 10.0 * (first + p) + c),
                        array("a <b> & \"c\" é", 1, PointArray.Type.INT32, (p, _) -> (double) -(first + p))));
    }

    static double[] values(PointArray array, long count) {
        double[] all = new double[(int) count * array.components()];
        double[] slice = new double[PointArray.SLICE * array.components()];
        for (int first = 0; first < count; first += PointArray.SLICE) {
            int n = (int) Math.min(PointArray.SLICE, count - first);
            array.source().read(first, n, slice);
            System.arraycopy(slice, 0, all, first * array.components(), n * array.components());
        }
        return all;
    }
}
