package spall.systems.tools;

import java.util.Optional;
import spall.geometry.Point;

/** Where a driven wall or tool is at any time. */
public sealed interface ToolPath permits FormulaPath, SequencePath, ToolPath.Still {
    /** Gives the pose at a time from 0 on, as {@link RigidBody#pose} does. It does not allocate. */
    void pose(double time, double[] into);

    /** A reference point on the axis about which it turns, or first turns. */
    Optional<Point> pivot();

    /** It stays where it was drawn. */
    record Still() implements ToolPath {
        private static final double[] IDENTITY = Poses.identity();

        @Override
        public void pose(double time, double[] into) {
            System.arraycopy(IDENTITY, 0, into, 0, RigidBody.POSE);
        }

        @Override
        public Optional<Point> pivot() {
            return Optional.empty();
        }
    }
}
