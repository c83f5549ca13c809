package spall.cases.validation;

import java.util.ArrayList;
import java.util.List;
import spall.io.chart.Chart;

/**
 * A cantilever of unit length under a dead end load. Without stretch and shear it is Euler's elastica, and with them
 * Reissner's rod.
 *
 * @param load PL^2/EI
 * @param stretch P/EA
 * @param shear P/kGA
 */
record Rod(double load, double stretch, double shear) {
    private static final int STEPS = 400;

    /** The bent axis from the clamp to the tip, by bisection on the curvature at the clamp. */
    List<Chart.Point> axis() {
        List<Chart.Point> points = new ArrayList<>();
        double low = 0;
        double high = Math.sqrt(2 * load * (1 + stretch + shear));
        for (int trial = 0; trial < 40; trial++) {
            double middle = (low + high) / 2;
            if (curvatureAtTip(middle, points) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return points;
    }

    double tipDown() {
        return -axis().getLast().y();
    }

    double tipBack() {
        return 1 - axis().getLast().x();
    }

    /** Integrates from the clamp by the midpoint rule, and leaves the axis in {@code points}. */
    private double curvatureAtTip(double atClamp, List<Chart.Point> points) {
        points.clear();
        points.add(new Chart.Point(0, 0));
        double curvature = atClamp;
        double angle = 0;
        for (int step = 0; step < STEPS; step++) {
            double middle = angle + curvature / (2 * STEPS);
            double along = 1 + stretch * Math.sin(middle);
            double across = shear * Math.cos(middle);
            double dx = (along * Math.cos(middle) - across * Math.sin(middle)) / STEPS;
            double dy = -(along * Math.sin(middle) + across * Math.cos(middle)) / STEPS;
            points.add(
                    new Chart.Point(points.getLast().x() + dx, points.getLast().y() + dy));
            curvature -= load * dx;
            angle = middle + curvature / (2 * STEPS);
        }
        return curvature;
    }
}
