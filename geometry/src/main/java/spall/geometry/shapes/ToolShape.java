package spall.geometry.shapes;

import spall.geometry.Point;

/** The solid of a rigid tool, as it was drawn. */
public interface ToolShape {
    /** The distance to the surface, which is negative inside. In 2D it is measured in the section. */
    double distance(Point p);

    Point min();

    Point max();
}
