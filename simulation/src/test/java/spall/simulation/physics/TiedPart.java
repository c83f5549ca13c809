package spall.simulation.physics;

import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.Optional;
import java.util.Random;
import spall.components.Section;
import spall.geometry.Point;

/** Small parts of tied bodies of one material, on a lattice whose place is drawn by lot. */
enum TiedPart {
    /** A finer round body within another. */
    INCLUSION(Section.PLANE_STRAIN),
    /** Three spacings that meet in a point, askew to the lattice. */
    JUNCTION(Section.PLANE_STRESS),
    /** A seam that meets the axis. */
    CORED_BALL(Section.AXISYMMETRIC),
    /** A round stud that is sunk into a block. */
    STUD(Section.SOLID);

    final Section section;

    TiedPart(Section section) {
        this.section = section;
    }

    /** Each body that has an outer surface gets some more cards. */
    CaseBuilder builder(Random random, String outer) {
        CaseBuilder builder = CaseBuilder.in(section);
        builder.pointref = Optional.of(BodyState.point(axis -> section.spans(axis) ? random.nextDouble(DP) : 0));
        builder.body(1, outer).body(2, value("mapfac", 2)).tie(1, 2);
        return switch (this) {
            case INCLUSION ->
                builder.block(1, new Point(-0.06, 0, -0.05), new Point(0.06, 0, 0.05))
                        .sphere(2, Point.ZERO, 0.027);
            case JUNCTION ->
                builder.draw(1, "<rotate ang='25' x='0' y='1' z='0'/>")
                        .block(1, new Point(-0.06, 0, -0.04), new Point(0, 0, 0.04))
                        .block(2, new Point(0, 0, -0.04), new Point(0.05, 0, 0.013))
                        .block(3, new Point(0, 0, 0.013), new Point(0.03, 0, 0.04))
                        .body(2, outer)
                        .body(3, value("mapfac", 3) + outer)
                        .tie(2, 3)
                        .tie(1, 3);
            case CORED_BALL -> builder.sphere(1, Point.ZERO, 0.08).sphere(2, new Point(0, 0, 0.01), 0.035);
            case STUD ->
                builder.block(1, new Point(-0.035, -0.035, -0.04), new Point(0.035, 0.035, 0))
                        .sphere(2, Point.ZERO, 0.016)
                        .body(2, outer);
        };
    }
}
