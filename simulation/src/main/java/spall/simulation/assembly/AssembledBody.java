package spall.simulation.assembly;

import java.util.LinkedHashMap;
import java.util.Map;
import spall.engine.ranks.Collectives;
import spall.systems.integrators.Dynamics;
import spall.systems.loads.Boundary;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.probes.Energies;
import spall.systems.probes.Planes;
import spall.systems.probes.Snapshot;
import spall.systems.solid.Solid;

/** One body of a model, with what measures it. */
public record AssembledBody(Dynamics dynamics, Energies energies, Planes planes, Snapshot snapshot) {
    public Solid solid() {
        return dynamics.solid();
    }

    public int mk() {
        return solid().card().mk();
    }

    public long particles() {
        return solid().bonds().rows().particles();
    }

    /** The mean number of bonds of a particle. Every rank must ask. */
    public double bondsPerParticle() {
        Neighbourhood bonds = solid().bonds();
        double mine = bonds.layout()
                .ownedSlots()
                .mapToDouble(bonds.measure(Measure.BONDS))
                .sum();
        return Collectives.sum(solid().ranks(), mine)[0] / (double) particles();
    }

    /** Its conditions by name: {@code bcvel1}, {@code bcforce1} and so on. */
    public Map<String, Boundary> boundaries() {
        Map<String, Boundary> named = new LinkedHashMap<>();
        dynamics.constraints().boundaries().forEach(boundary -> named.put("bcvel" + (named.size() + 1), boundary));
        int velocities = named.size();
        dynamics.loads()
                .loads()
                .forEach(load -> named.put("bcforce" + (named.size() - velocities + 1), load.boundary()));
        return named;
    }
}
