package spall.simulation.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import spall.engine.ranks.Collectives;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.systems.loads.Boundary;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.physics.Physics;
import spall.systems.probes.MeasuringPlanes;
import spall.systems.solid.Solid;
import spall.systems.surface.SurfacePatch;

/**
 * One body of a model, with the card that it came from.
 *
 * @param shape its true solid, under the fitted formulation
 * @param patches what its surface conditions select, by name
 * @param boundaries its conditions by name: {@code bcvel1}, {@code bcforce1} and so on
 * @param physics all that acts on it alone
 */
public record AssembledBody(
        Body card,
        Solid solid,
        Optional<TrueShape> shape,
        Map<String, Boundary> boundaries,
        Map<String, SurfacePatch> patches,
        MeasuringPlanes planes,
        List<Physics> physics) {
    public int mk() {
        return solid.mk();
    }

    public long particles() {
        return solid.particles();
    }

    /** That of all its particles, for each metre of thickness in a plane section. Every rank must ask. */
    public double volume() {
        return Collectives.sum(
                solid.ranks(),
                solid.bonds()
                        .layout()
                        .ownedSlots()
                        .mapToDouble(solid.kinematics().volumes())
                        .sum())[0];
    }

    /** Its extent along each axis: that of the true solid, or else that of its particles' cells. */
    public Point size() {
        Rows rows = solid.bonds().rows();
        double cell = rows.layers() == 0 ? rows.dx() : 0;
        return shape.map(own -> own.max().minus(own.min()))
                .orElseGet(() -> rows.span().plus(new Point(cell, solid.dim() == 3 ? cell : 0, cell)));
    }

    /** The mean number of bonds of a particle. Every rank must ask. */
    public double bondsPerParticle() {
        Neighbourhood bonds = solid.bonds();
        double mine = bonds.layout()
                .ownedSlots()
                .mapToDouble(bonds.measure(Measure.BONDS))
                .sum();
        return Collectives.sum(solid.ranks(), mine)[0] / (double) particles();
    }
}
