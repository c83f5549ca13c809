package spall.simulation.assembly;

import java.util.List;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;
import spall.geometry.Quad;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.systems.forces.Formulation;

/** A body's particles as drawn, before their bonds are found. */
sealed interface BodyShape {
    Rows rows();

    /** GenCase's nodes, each with its whole cell. */
    record Cells(Rows rows) implements BodyShape {}

    /** The solid itself. */
    record True(TrueShape solid) implements BodyShape {
        @Override
        public Rows rows() {
            return solid.rows();
        }
    }

    static BodyShape of(Body card, Case input, Drawing drawing, Formulation formulation, Diagnostics diagnostics) {
        List<Quad> notches =
                notches(card, input.reductions().symmetry(), input.geometry().dp() / card.mapfac());
        return formulation == Formulation.FITTED
                ? new True(drawing.solid(card.mk(), card.mapfac(), notches, card.position(), diagnostics))
                : new Cells(drawing.rows(card.mk(), card.mapfac(), card.position()));
    }

    /** A notch in a symmetry plane only frees the surface. It is moved out of the body, lest it cut off particles in the plane. */
    static List<Quad> notches(Body card, Symmetry symmetry, double dx) {
        return card.notches().stream()
                .map(quad -> symmetry.planes().stream()
                        .filter(plane -> quad.corners().stream().allMatch(p -> Math.abs(plane.height(p)) < 0.01 * dx))
                        .findFirst()
                        .map(plane -> quad.moved(Point.unit(plane.axis()).times(-dx)))
                        .orElse(quad))
                .toList();
    }
}
