package spall.simulation.results;

import java.util.List;
import spall.engine.ecs.Real;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.io.output.Faces;
import spall.io.output.MeshFrame;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.systems.physics.MovingMesh;

/** The frames of a mesh that some physics moves. */
record MovingMeshSnapshot(MovingMesh mesh) implements MeshSnapshot {
    @Override
    public String stem() {
        return mesh.stem();
    }

    /** The motion is asked at once, since the next step changes it. */
    @Override
    public MeshFrame frame(Backend backend) {
        List<Point> start = mesh.vertices();
        List<Point> now = start.stream().map(mesh.motion()).toList();
        PointArray displacement = VertexArrays.of(
                DISPLACEMENT,
                3,
                Real.DOUBLE,
                (vertex, axis) -> now.get(vertex).get(axis) - start.get(vertex).get(axis));
        PointArray positions = VertexArrays.of(
                "Points", 3, Real.DOUBLE, (vertex, axis) -> now.get(vertex).get(axis));
        return new MeshFrame(new PointCloud(now.size(), positions, List.of(displacement)), faces());
    }

    @Override
    public double bytes() {
        return 6.0 * Double.BYTES * mesh.vertices().size() + (double) faces().bytes();
    }

    private Faces faces() {
        return Faces.of(mesh.faces().size(), mesh.faces()::get);
    }
}
