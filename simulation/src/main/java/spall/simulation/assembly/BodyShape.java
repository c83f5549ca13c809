package spall.simulation.assembly;

import spall.diagnostics.Diagnostics;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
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

    static BodyShape of(Body card, Drawing drawing, Formulation formulation, Diagnostics diagnostics) {
        return formulation == Formulation.FITTED
                ? new True(drawing.solid(card.mk(), card.mapfac(), card.notches(), card.position(), diagnostics))
                : new Cells(drawing.rows(card.mk(), card.mapfac(), card.position()));
    }
}
