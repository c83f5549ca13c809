package spall.systems.tools;

import spall.geometry.Point;
import spall.geometry.shapes.ToolShape;

/** The shape of a wall or a tool, in the reference configuration. */
public sealed interface RigidShape {
    /** All that lies behind a plane. The unit normal points out of it. */
    record HalfSpace(Point point, Point normal) implements RigidShape {}

    /** The solid that was drawn with an mk. */
    record Drawn(ToolShape solid) implements RigidShape {}
}
