package spall.io.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;

/**
 * A scalar to colour by.
 *
 * @param component of the array, or {@link #MAGNITUDE}
 */
record ColourField(String name, String array, int component) {
    private static final int MAGNITUDE = -1;
    private static final int MOST = 16;
    private static final List<String> STRESS = List.of("XX", "YY", "ZZ", "XY", "YZ", "XZ");

    /** The scalars of a frame, the lengths of its vectors, and the stresses; in 2D those in the plane, and that of any hoop. */
    static List<ColourField> of(PointCloud cloud, int dim, boolean revolved) {
        List<ColourField> fields = new ArrayList<>();
        for (PointArray array : cloud.arrays()) {
            String name = array.name();
            if (name.equals("Cauchy") && array.components() == STRESS.size()) {
                STRESS.stream()
                        .filter(axes -> dim == 3 || !axes.contains("Y") || (revolved && axes.equals("YY")))
                        .forEach(axes -> fields.add(new ColourField(name + " " + axes, name, STRESS.indexOf(axes))));
            } else if (array.components() <= 3 && !name.equals("Id") && !name.equals("Displacement")) {
                fields.add(new ColourField(name, name, array.components() == 1 ? 0 : MAGNITUDE));
            }
        }
        // The phase field goes first, so that it is kept when a plugin has more fields than fit.
        fields.sort(Comparator.comparing(field -> !field.name.equals("Phasefield")));
        return fields.subList(0, Math.min(MOST, fields.size()));
    }

    double[] values(double[][] components) {
        if (component != MAGNITUDE) {
            return components[component];
        }
        double[] lengths = new double[components[0].length];
        for (int i = 0; i < lengths.length; i++) {
            double squares = 0;
            for (double[] values : components) {
                squares += values[i] * values[i];
            }
            lengths[i] = Math.min(Math.sqrt(squares), Double.MAX_VALUE);
        }
        return lengths;
    }
}
