package spall.io.output;

import java.util.List;
import java.util.Optional;

/**
 * The particles of one frame, with their arrays.
 *
 * @param positions current positions, with three components in 2D too
 */
public record PointCloud(long count, PointArray positions, List<PointArray> arrays) {
    public PointCloud {
        if (positions.components() != 3) {
            throw new IllegalArgumentException("positions have three components");
        }
        arrays = List.copyOf(arrays);
    }

    public Optional<PointArray> array(String name) {
        return arrays.stream().filter(array -> array.name().equals(name)).findFirst();
    }

    /** The positions plus {@code factor} times {@code Displacement}; -1 gives the reference positions. */
    public PointArray displaced(double factor) {
        Optional<PointArray> displacement = array("Displacement");
        if (displacement.isEmpty()) {
            return positions;
        }
        double[] u = new double[3 * PointArray.SLICE];
        return positions.from((first, n, x) -> {
            positions.source().read(first, n, x);
            displacement.get().source().read(first, n, u);
            for (int i = 0; i < 3 * n; i++) {
                x[i] += factor * u[i];
            }
        });
    }
}
