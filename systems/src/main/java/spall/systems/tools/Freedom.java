package spall.systems.tools;

import spall.geometry.Point;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.ToolShape;

/**
 * The ways in which a free tool can move without breaking the model's plane or its symmetry.
 *
 * @param travel 1 along each axis on which it can, and otherwise 0
 * @param turn the same about each axis
 * @param share of the tool as drawn that the model keeps
 */
public record Freedom(Point travel, Point turn, double share) {
    public static Freedom of(ToolShape solid, Symmetry symmetry) {
        double[] travel = {1, solid.dim() == 3 ? 1 : 0, 1};
        double[] turn = {travel[1], 1, travel[1]};
        double share = 1;
        for (Symmetry.Mirror plane : symmetry.bounds()) {
            // A ring is one rigid piece whether or not it reaches its axis.
            boolean axis = symmetry.revolved() && plane.equals(Symmetry.AXIS);
            double slight = 1e-6 * solid.max().minus(solid.min()).norm();
            if (axis || plane.height(solid.min()) < slight) {
                travel[plane.axis()] = 0;
                turn[(plane.axis() + 1) % 3] = 0;
                turn[(plane.axis() + 2) % 3] = 0;
                share *= axis || plane.height(solid.min()) > -slight ? 1 : 0.5;
            }
        }
        return new Freedom(new Point(travel[0], travel[1], travel[2]), new Point(turn[0], turn[1], turn[2]), share);
    }
}
