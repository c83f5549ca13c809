package spall.simulation.run;

import java.util.List;
import java.util.stream.DoubleStream;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.geometry.Quad;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.BodyArrays;
import spall.systems.neighbours.Measure;
import spall.systems.solid.Solid;

/** Writes the set-up for viewing: each body, and what its conditions, planes and notches select. */
final class SetUpFiles {
    private SetUpFiles() {}

    /** Call it at time 0, on every rank. */
    static void write(Simulation simulation, OutputFolder folder) {
        Ranks ranks = simulation.model().world().ranks();
        // Rank 0 writes the index of the pieces, and so goes last.
        if (ranks.rank() == 0) {
            ranks.barrier();
        }
        simulation.model().members().forEach(member -> write(member, simulation.backend(), folder));
        if (ranks.rank() > 0) {
            ranks.barrier();
        }
    }

    private static void write(AssembledBody member, Backend backend, OutputFolder folder) {
        Solid body = member.solid();
        String name = "Body" + member.mk();
        folder.writeInfo(
                name,
                new PointCloud(
                        body.bonds().layout().owned(),
                        BodyArrays.referencePositions(body),
                        List.of(
                                BodyArrays.array(
                                        body,
                                        "Bonds",
                                        PointArray.Type.INT32,
                                        List.of(body.bonds().measure(Measure.BONDS))),
                                BodyArrays.array("Velocity", body.fields().velocity(), backend))));
        member.boundaries()
                .forEach((label, boundary) -> folder.writeInfo(
                        name + "_" + label, BodyArrays.of(body, boundary.slots().toArray())));
        for (int k = 0; k < member.planes().all().size(); k++) {
            folder.writeInfo(
                    name + "_plane" + (k + 1),
                    BodyArrays.of(body, member.planes().all().get(k).slots()));
        }
        if (body.ranks().rank() == 0) {
            write(folder, name + "_notches", member.card().notches());
            write(folder, name + "_planes", member.card().planes());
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
