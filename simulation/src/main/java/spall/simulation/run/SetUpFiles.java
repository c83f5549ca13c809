package spall.simulation.run;

import java.util.List;
import java.util.stream.DoubleStream;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.geometry.Quad;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.io.output.Summary;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.BodyArrays;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.solid.Solid;

/** Writes the set-up for viewing: each body, and what its conditions, planes and notches select. */
final class SetUpFiles {
    private SetUpFiles() {}

    /** Call it at time 0, on every rank. */
    static void write(Simulation simulation, OutputFolder folder) {
        Ranks ranks = simulation.model().world().ranks();
        folder.writeMarks(ConditionMarks.of(simulation.model()));
        // Rank 0 writes the index of the pieces, and so goes last.
        if (ranks.rank() == 0) {
            ranks.barrier();
        }
        simulation.model().bodies().forEach(body -> write(body, simulation.backend(), folder));
        if (ranks.rank() > 0) {
            ranks.barrier();
        }
    }

    /** What a summary says of the bodies. Every rank must ask. */
    static List<Summary.Body> bodies(Model model) {
        return model.bodies().stream()
                .map(body -> new Summary.Body(
                        body.mk(),
                        body.particles(),
                        body.solid().dx(),
                        body.solid().material().name(),
                        body.solid().material().parameters(),
                        body.solid().density(),
                        body.bondsPerParticle(),
                        body.solid().cracks().isPresent()))
                .toList();
    }

    private static void write(AssembledBody body, Backend backend, OutputFolder folder) {
        Solid solid = body.solid();
        String name = "Body" + body.mk();
        Neighbourhood bonds = solid.bonds();
        List<PointArray> arrays = List.of(
                BodyArrays.array(solid, "Bonds", PointArray.Type.INT32, List.of(bonds.measure(Measure.BONDS))),
                BodyArrays.array("Velocity", solid.fields().velocity(), backend));
        folder.writeInfo(name, new PointCloud(bonds.layout().owned(), BodyArrays.referencePositions(solid), arrays));
        body.boundaries()
                .forEach((label, boundary) -> folder.writeInfo(
                        name + "_" + label,
                        BodyArrays.of(solid, boundary.slots().toArray())));
        body.patches()
                .forEach((label, patch) -> folder.writeInfo(
                        name + "_surface_" + label,
                        BodyArrays.of(
                                solid,
                                solid.bonds()
                                        .layout()
                                        .ownedSlots()
                                        .filter(patch.owners())
                                        .toArray())));
        for (int k = 0; k < body.planes().all().size(); k++) {
            folder.writeInfo(
                    name + "_plane" + (k + 1),
                    BodyArrays.of(solid, body.planes().all().get(k).slots()));
        }
        if (solid.ranks().rank() == 0) {
            write(folder, name + "_notches", body.card().notches());
            write(folder, name + "_planes", body.card().planes());
        }
    }

    private static void write(OutputFolder folder, String name, List<Quad> quads) {
        if (!quads.isEmpty()) {
            folder.writeQuadrilaterals(
                    name,
                    quads.stream()
                            .map(quad -> quad.corners().stream()
                                    .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                                    .toArray())
                            .toList());
        }
    }
}
