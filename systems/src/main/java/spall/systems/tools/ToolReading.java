package spall.systems.tools;

import java.util.Arrays;
import java.util.List;
import spall.geometry.Point;
import spall.systems.physics.MovingMesh;
import spall.systems.physics.TableColumns;

/** What {@code Loads.csv} and the frames show of a wall or a tool: its pose and its load, as last observed. */
final class ToolReading {
    private static final List<String> COLUMNS = List.of("Fx", "Fy", "Fz", "Ux", "Uy", "Uz", "Mx", "My", "Mz");

    private final ToolSettings settings;
    private final Point pivot;
    private final int columns;
    private final double[] pose = Poses.identity();
    private final double[] values = new double[COLUMNS.size()];

    /** The travel is that of the pivot, a reference point. Only a tool that turns shows the moment about it. */
    ToolReading(ToolSettings settings, Point pivot, boolean turns) {
        this.settings = settings;
        this.pivot = pivot;
        this.columns = turns ? 9 : 6;
    }

    /** The table gives what the bodies feel. Subtracting from 0 keeps -0 out of it. */
    void observe(double[] now, double[] load) {
        System.arraycopy(now, 0, pose, 0, pose.length);
        for (int axis = 0; axis < 3; axis++) {
            values[axis] = 0 - load[axis];
            values[3 + axis] = pose[axis] + (Poses.turned(pose, pivot, axis) - pivot.get(axis));
            values[6 + axis] = 0 - Poses.moment(pose, load, pivot, axis);
        }
    }

    TableColumns loads() {
        return new TableColumns("Loads.csv", named(COLUMNS.subList(0, columns)), () -> Arrays.copyOf(values, columns));
    }

    List<String> named(List<String> quantities) {
        return quantities.stream().map(column -> settings.name() + "." + column).toList();
    }

    MovingMesh mesh() {
        return new MovingMesh(
                "Tool_" + settings.name(), settings.vertices(), settings.faces(), p -> Poses.moved(pose, p));
    }
}
