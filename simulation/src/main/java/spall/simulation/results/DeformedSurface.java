package spall.simulation.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.SurfaceMesh;
import spall.geometry.shapes.TrueShape;
import spall.io.output.Faces;
import spall.io.output.MeshFrame;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.FrameArray;
import spall.systems.physics.SurfaceArray;
import spall.systems.probes.ParticleReadout;
import spall.systems.solid.Solid;

/**
 * The mesh of a body's true surface, carried by its particles. A vertex at X moves with its particle k by {@code u_k + H_k
 * (X - X_k)}, and shows that particle's other arrays unchanged.
 */
final class DeformedSurface {
    /** Whole tensors of state are left to the particles' frames, as they would double the size of the surface's. */
    private static final int TENSOR_ENTRIES = 9;

    private final Rows rows;
    private final Faces faces;
    /** The reference coordinates, three for each vertex. */
    private final double[] reference;
    /** The particles that carry vertices, in ascending order, each with its row in the high half and its site in the low. */
    private final long[] carriers;
    /** For each vertex, its place in {@link #carriers}, which is its place in the readout too. */
    private final int[] carrierOf;

    private final ParticleReadout readout;
    private final Component displacement;
    private final Component gradient;
    private final Map<FrameArray, Component> copies = new LinkedHashMap<>();
    private final List<SurfaceArray> ownArrays;

    DeformedSurface(Solid body, SurfaceMesh mesh, CombinedPhysics physics) {
        rows = body.bonds().rows();
        faces = Faces.of(mesh.faces(), mesh::face);
        reference = new double[3 * mesh.vertices()];
        Arrays.setAll(reference, k -> mesh.position(k / 3).get(k % 3));
        long[] keys = new long[mesh.vertices()];
        Arrays.setAll(keys, vertex -> (long) mesh.row(vertex) << Integer.SIZE | mesh.site(vertex));
        carriers = sortedDistinct(keys);
        carrierOf = new int[keys.length];
        Arrays.setAll(carrierOf, vertex -> Arrays.binarySearch(carriers, keys[vertex]));

        readout = new ParticleReadout(
                body,
                "surface",
                IntStream.range(0, carriers.length).mapToObj(this::carrier).toList());
        displacement = readout.add("displacement", p -> p.get(body.fields().displacement()));
        gradient = readout.add("gradient", p -> p.get(body.fields().gradient()));
        for (FrameArray array : physics.arrays) {
            if (array.body().mk() == body.mk()
                    && !array.name().equals(MeshSnapshot.DISPLACEMENT)
                    && Entity.evaluate(body.archetype(), array.entries()).size() < TENSOR_ENTRIES) {
                copies.put(array, readout.add(array.name(), array.entries()));
            }
        }
        ownArrays = physics.surfaceArrays.stream()
                .filter(array -> array.body().mk() == body.mk())
                .toList();
    }

    void schedule(Schedule observation) {
        readout.schedule(observation);
    }

    MeshFrame frame(Backend backend) {
        readout.fetch(backend);
        List<PointArray> arrays = new ArrayList<>();
        arrays.add(new PointArray(MeshSnapshot.DISPLACEMENT, 3, PointArray.Type.FLOAT64, this::readDisplacements));
        copies.forEach((array, copy) -> arrays.add(VertexArrays.of(
                array.name(),
                copy.entries().size(),
                array.real(),
                (vertex, entry) -> readout.get(copy, entry, carrierOf[vertex]))));
        ownArrays.forEach(array -> arrays.add(evaluate(array)));
        PointArray start = VertexArrays.of("Points", 3, Real.DOUBLE, (vertex, axis) -> reference[3 * vertex + axis]);
        PointCloud atRest = new PointCloud(carrierOf.length, start, arrays);
        return new MeshFrame(new PointCloud(carrierOf.length, atRest.displaced(1), arrays), faces);
    }

    double bytes() {
        int perVertex = 6 * Double.BYTES + Float.BYTES * ownArrays.size() + Snapshot.bytes(copies);
        return (double) perVertex * carrierOf.length + (double) faces.bytes();
    }

    private void readDisplacements(long first, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            int vertex = (int) first + i;
            int k = carrierOf[vertex];
            TrueShape.Particle particle = carrier(k);
            Point offset = position(vertex).minus(rows.position(rows.rows().get(particle.row()), particle.site()));
            for (int axis = 0; axis < 3; axis++) {
                double u = readout.get(displacement, axis, k);
                for (int j = 0; j < 3; j++) {
                    u += readout.get(gradient, 3 * axis + j, k) * offset.get(j);
                }
                into[3 * i + axis] = u;
            }
        }
    }

    /** The values are copied at once, since the next step may change what they come from. */
    private PointArray evaluate(SurfaceArray array) {
        float[] values = new float[carrierOf.length];
        for (int vertex = 0; vertex < values.length; vertex++) {
            values[vertex] = (float) array.value()
                    .applyAsDouble(new SurfaceArray.Vertex(vertex, position(vertex), carrier(carrierOf[vertex])));
        }
        return VertexArrays.of(array.name(), 1, Real.SINGLE, (vertex, _) -> values[vertex]);
    }

    private Point position(int vertex) {
        return new Point(reference[3 * vertex], reference[3 * vertex + 1], reference[3 * vertex + 2]);
    }

    private TrueShape.Particle carrier(int k) {
        return new TrueShape.Particle((int) (carriers[k] >> Integer.SIZE), (int) carriers[k]);
    }

    /** A stream's {@code distinct} would box every key. */
    private static long[] sortedDistinct(long[] keys) {
        long[] sorted = Arrays.stream(keys).sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToLong(k -> sorted[k])
                .toArray();
    }
}
