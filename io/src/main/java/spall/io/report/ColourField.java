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
    private static final List<String> NO_COLOURS = List.of("Id", "Displacement", "Failed");
    private static final List<String> STRESS = List.of("XX", "YY", "ZZ", "XY", "YZ", "XZ");

    /** The scalars of a frame, the lengths of its vectors, and the stresses; in 2D those in the plane, and that of any hoop. */
    static List<ColourField> of(PointCloud cloud, Space space) {
        List<ColourField> fields = new ArrayList<>();
        for (PointArray array : cloud.arrays()) {
            String name = array.name();
            if (name.equals("Cauchy") && array.components() == STRESS.size()) {
                STRESS.stream()
                        .filter(axes ->
                                space.dim() == 3 || !axes.contains("Y") || (space.revolved() && axes.equals("YY")))
                        .forEach(axes -> fields.add(new ColourField(name + " " + axes, name, STRESS.indexOf(axes))));
            } else if (array.components() <= 3 && !NO_COLOURS.contains(name)) {
                fields.add(new ColourField(name, name, array.components() == 1 ? 0 : MAGNITUDE));
            }
        }
        // The fields that show cracks go first, so that they are kept when a plugin has more fields than fit.
        fields.sort(Comparator.comparing(field -> !field.marksBreaks()));
        return fields.subList(0, Math.min(MOST, fields.size()));
    }

    /** Whether it runs from 0 to 1, and tells the page which particles are broken. */
    boolean marksBreaks() {
        return name.equals("Phasefield") || name.equals("Damage");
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
