package spall.simulation.results;

import java.util.List;
import java.util.stream.Stream;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.io.output.MeshFrame;
import spall.systems.physics.CombinedPhysics;

/** A mesh that is written with every frame. Every rank has all of it, and rank 0 writes it. */
public sealed interface MeshSnapshot permits SurfaceSnapshot, MovingMeshSnapshot {
    /** The name of the array by which a reader finds the reference positions. */
    String DISPLACEMENT = "Displacement";

    /** The true surfaces of the bodies that have one, and then the meshes that the physics declares. */
    static List<MeshSnapshot> all(Stream<SurfaceSnapshot> surfaces, CombinedPhysics physics) {
        return Stream.<MeshSnapshot>concat(surfaces, physics.meshes.stream().map(MovingMeshSnapshot::new))
                .toList();
    }

    /** How the names of its files begin. */
    String stem();

    /** Adds the systems that it needs in an observation. */
    default void schedule(Schedule observation) {}

    /** The mesh as last observed. A writer may read it while the solver goes on, but only until the next observation. */
    MeshFrame frame(Backend backend);

    /** About the size of a frame. */
    double bytes();
}
