package spall.simulation.assembly;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.engine.layout.Shared;
import spall.geometry.Quad;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.ParticleSearch;
import spall.geometry.shapes.Selection;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.systems.neighbours.ParticleValues;
import spall.systems.solid.Solid;

/** Finds what the marker shapes of a case select on one body. */
record Markers(Body card, Solid solid, Optional<TrueShape> shape, Drawing drawing, Diagnostics diagnostics) {
    /** A table that is positive for the particles that face a marker. */
    Shared particles(int marker, Position position) {
        if (shape.isPresent()) {
            return areas(shape.get().samples(), samples(marker, position), particle -> particle);
        }
        Selection selection = drawing.facing(solid.bonds().rows(), card.mk(), card.mapfac(), marker);
        review(marker, selection.isEmpty(), position);
        return solid.bonds().table("marker " + marker, (row, site) -> selection.contains(row, site) ? 1 : 0);
    }

    /** The samples of the true surface that face a marker. */
    BitSet samples(int marker, Position position) {
        BitSet facing = facing(shape.orElseThrow(), marker);
        review(marker, facing.isEmpty(), position);
        return facing;
    }

    /**
     * For a body of whole cells, the true area under a marker, shared out among the particles. There is none if the
     * drawn solid is too thin to have particles of its own, or if the marker faces only cells that stick out of it.
     */
    Optional<Shared> trueAreas(int marker) {
        return drawnSolid(card, drawing, List.of()).flatMap(drawn -> {
            BitSet facing = facing(drawn, marker);
            return facing.isEmpty()
                    ? Optional.empty()
                    : Optional.of(areas(drawn.samples(), facing, bearers(drawn, solid)));
        });
    }

    /** The solid that a body of whole cells was drawn as, unless that is too thin to have particles of its own. */
    static Optional<TrueShape> drawnSolid(Body card, Drawing drawing, List<Quad> notches) {
        try {
            return Optional.of(drawing.solid(card.mk(), card.mapfac(), notches, card.position(), new Diagnostics()));
        } catch (BadInputException noParticles) {
            return Optional.empty();
        }
    }

    /** For each particle of a drawn solid, the nearest of a body of whole cells. */
    static UnaryOperator<TrueShape.Particle> bearers(TrueShape drawn, Solid solid) {
        ParticleSearch inside = new ParticleSearch(drawn.rows());
        ParticleSearch cells = new ParticleSearch(solid.bonds().rows());
        return owner -> {
            List<TrueShape.Particle> near = List.of();
            for (double range = 0.5; near.isEmpty(); range *= 2) {
                near = cells.within(inside.position(owner), range);
            }
            return near.getFirst();
        };
    }

    private BitSet facing(TrueShape drawn, int marker) {
        BitSet facing = new BitSet();
        if (drawing.isDrawn(marker)) {
            IntStream.range(0, drawn.samples().count())
                    .filter(drawn.facing(marker))
                    .forEach(facing::set);
        }
        return facing;
    }

    private Shared areas(SurfaceSamples samples, BitSet selected, UnaryOperator<TrueShape.Particle> bearer) {
        ParticleValues areas = new ParticleValues(1);
        selected.stream().forEach(b -> {
            TrueShape.Particle particle = bearer.apply(new TrueShape.Particle(samples.row(b), samples.site(b)));
            areas.at(particle.row(), particle.site())[0] += samples.area(b);
        });
        return solid.bonds().table("area under a marker", areas);
    }

    private void review(int marker, boolean empty, Position position) {
        if (!drawing.isDrawn(marker)) {
            diagnostics.error(
                    position,
                    "mkid " + marker
                            + " names a shape that has no node on the lattice; draw it inside pointmin and pointmax");
        } else if (empty) {
            diagnostics.warning(
                    position,
                    "the marker mkid " + marker + " selects no particle; draw it one lattice step from the body");
        }
    }
}
