package spall.geometry.shapes;

import java.util.Optional;
import spall.geometry.Point;
import spall.geometry.meshes.Mesh;
import spall.geometry.meshes.Repair;

/**
 * A solid bounded by triangles, or only their surface.
 *
 * @param hull the least cuboid round the mesh
 * @param inside the closed form of the mesh, if it is to be filled
 */
record Polyhedron(Mesh mesh, Cuboid hull, Optional<Repair> inside) implements Region {
    /** A bare surface midway between two layers keeps both, or it would vanish. */
    private static final double SURFACE_REACH = 1 - REACH;

    static Polyhedron of(Mesh mesh, boolean filled) {
        double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int t = 0; t < mesh.triangles(); t++) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], mesh.low(t, axis));
                high[axis] = Math.max(high[axis], mesh.high(t, axis));
            }
        }
        Cuboid hull = new Cuboid(Cuboid.point(i -> low[i]), Cuboid.point(i -> high[i]));
        // The repair moves the surface by less than the reach, so only past nodes that are kept anyway.
        return new Polyhedron(mesh, hull, filled ? Optional.of(Repair.of(mesh, 0.9 * REACH)) : Optional.empty());
    }

    double reach() {
        return inside.isPresent() ? REACH : SURFACE_REACH;
    }

    @Override
    public Cuboid bounds() {
        return hull.nodesWithin(reach());
    }

    @Override
    public double volume() {
        return inside.isPresent() ? Math.abs(inside.get().surface().volume()) : mesh.area();
    }

    @Override
    public double shadow(int axis) {
        double area = 0;
        for (int t = 0; t < mesh.triangles(); t++) {
            area += Math.abs(mesh.vectorArea(t).dot(Point.unit(axis)));
        }
        return area / 2;
    }

    @Override
    public NodeSet nodes(LatticeWindow window, Cuboid block) {
        return new MeshScan(this, window, block).nodes();
    }
}
