package spall.simulation.physics;

import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.tag;

import spall.geometry.Point;

/** Small solids whose surfaces do not follow the lattice, or that are thin, with their volumes from geometry. */
enum AwkwardPart {
    TURNED_PLATE(2, 0.113 * 0.067),
    HOLED_PLATE(2, 0.15 * 0.13 - Math.PI * 0.031 * 0.031),
    WEDGE(2, 0.16 * 0.09 / 2),
    NOTCHED_PLATE(2, 0.12 * 0.1),
    STRIP_TWO_THICK(2, 0.14 * 0.02),
    TURNED_BLOCK(3, 0.071 * 0.053 * 0.047),
    BALL(3, 4 * Math.PI / 3 * 0.037 * 0.037 * 0.037),
    TUBE(3, Math.PI * (0.05 * 0.05 - 0.025 * 0.025) * 0.04),
    SHEET_TWO_THICK(3, 0.07 * 0.06 * 0.02),
    SHEET_THREE_THICK(3, 0.07 * 0.03 * 0.06);

    final int dim;
    final double volume;

    AwkwardPart(int dim, double volume) {
        this.dim = dim;
        this.volume = volume;
    }

    /** A case under the fitted formulation, in which it is body 1. */
    CaseBuilder builder() {
        CaseBuilder builder = new CaseBuilder(dim);
        builder.fitted = true;
        return draw(builder).body(1, "");
    }

    private CaseBuilder draw(CaseBuilder builder) {
        return switch (this) {
            case TURNED_PLATE ->
                builder.draw(
                        1, turnedBox(27, Point.unit(1), new Point(0.0031, -0.1, 0.0017), new Point(0.113, 0.2, 0.067)));
            case HOLED_PLATE ->
                builder.box(15, 1, 13).draw(0, cylinder(new Point(0.0683, -0.1, 0.0619), new Point(0, 0.2, 0), 0.031));
            case WEDGE ->
                builder.prism(
                        1,
                        0.2,
                        new Point(0.0023, -0.1, 0.0041),
                        new Point(0.1623, -0.1, 0.0372),
                        new Point(0.0023, -0.1, 0.0941));
            case NOTCHED_PLATE ->
                builder.box(12, 1, 10)
                        .body(
                                1,
                                CaseBuilder.quad(
                                        "notch",
                                        new Point(0.0437, -1, -DP),
                                        new Point(0, 2, 0),
                                        new Point(0.017, 0, 0.058)));
            case STRIP_TWO_THICK -> builder.box(14, 1, 2);
            case TURNED_BLOCK ->
                builder.draw(
                        1,
                        turnedBox(
                                38,
                                new Point(1, -2, 3),
                                new Point(0.0031, 0.0044, 0.0017),
                                new Point(0.071, 0.053, 0.047)));
            case BALL -> builder.sphere(1, new Point(0.0013, 0.0037, 0.0021), 0.037);
            case TUBE ->
                builder.rings(new Point(0, 0, 0.04), 0.05)
                        .draw(0, cylinder(new Point(0, 0, -0.1), new Point(0, 0, 0.3), 0.025));
            case SHEET_TWO_THICK -> builder.box(7, 6, 2);
            case SHEET_THREE_THICK -> builder.box(7, 3, 6);
        };
    }

    static String cylinder(Point base, Point axis, double radius) {
        return "<drawcylinder radius='" + radius + "'>" + tag("point", base) + tag("point", base.plus(axis))
                + "</drawcylinder>";
    }

    private static String turnedBox(double degrees, Point axis, Point corner, Point size) {
        return tag("rotate ang='" + degrees + "'", axis) + "<drawbox><boxfill>solid</boxfill>" + tag("point", corner)
                + tag("size", size) + "</drawbox>";
    }
}
