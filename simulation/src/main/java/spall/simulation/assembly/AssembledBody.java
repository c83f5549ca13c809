package spall.simulation.assembly;

import java.util.List;
import java.util.Map;
import spall.engine.ranks.Collectives;
import spall.grammar.model.Body;
import spall.systems.loads.Boundary;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.physics.Physics;
import spall.systems.probes.MeasuringPlanes;
import spall.systems.solid.Solid;

/**
 * One body of a model, with the card that it came from.
 *
 * @param boundaries its conditions by name: {@code bcvel1}, {@code bcforce1} and so on
 * @param physics all that acts on it alone
 */
public record AssembledBody(
        Body card, Solid solid, Map<String, Boundary> boundaries, MeasuringPlanes planes, List<Physics> physics) {
    public int mk() {
        return solid.mk();
    }

    public long particles() {
        return solid.particles();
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
