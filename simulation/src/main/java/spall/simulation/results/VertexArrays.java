package spall.simulation.results;

import spall.engine.ecs.Real;
import spall.io.output.PointArray;

/** Values at the vertices of a mesh, as the arrays that writers take. */
final class VertexArrays {
    /** Gives one entry at a vertex. */
    @FunctionalInterface
    interface Values {
        double at(int vertex, int entry);
    }

    private VertexArrays() {}

    static PointArray of(String name, int width, Real real, Values values) {
        PointArray.Type type = real == Real.DOUBLE ? PointArray.Type.FLOAT64 : PointArray.Type.FLOAT32;
        return new PointArray(name, width, type, (first, count, into) -> {
            for (int k = 0; k < count; k++) {
                for (int entry = 0; entry < width; entry++) {
                    into[k * width + entry] = values.at((int) first + k, entry);
                }
            }
        });
    }
}
