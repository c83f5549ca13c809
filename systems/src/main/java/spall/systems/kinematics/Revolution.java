package spall.systems.kinematics;

import java.util.Optional;
import spall.engine.ecs.Entity;
import spall.engine.layout.Shared;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.TrueShape;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.ParticleValues;

/**
 * Where the particles of an axisymmetric body lie from its axis. Each stands for a ring.
 *
 * @param girths the circumference at each particle
 * @param centroids the way from a particle to its {@link TrueShape#ringCentre}, along x and z, if any is off
 */
public record Revolution(Shared girths, Shared inverseRadii, Optional<Shared> centroids) {
    /** How the circumference grows with x. */
    public static final double SLOPE = 2 * Math.PI;

    public static Revolution of(TrueShape shape, Neighbourhood bonds) {
        Rows rows = shape.rows();
        ParticleValues offsets = new ParticleValues(2);
        ParticleValues inverse = new ParticleValues(1);
        bonds.forEachRun((row, first, _, count) -> {
            for (int site = first; site < first + count; site++) {
                Point c = shape.ringCentre(row, site);
                inverse.at(row, site)[0] =
                        1 / (rows.position(rows.rows().get(row), site).x() + c.x());
                if (c.norm() > 0) {
                    offsets.at(row, site)[0] = c.x();
                    offsets.at(row, site)[1] = c.z();
                }
            }
        });
        return new Revolution(
                // Padding may lie on the axis, and is divided by its girth like any particle.
                bonds.table(
                        "girth",
                        (row, site) -> SLOPE * Math.max(rows.position(row, site).x(), 1e-3 * rows.dx())),
                bonds.table("inverse radius", inverse),
                offsets.isEmpty() ? Optional.empty() : Optional.of(bonds.table("centroid", offsets)));
    }

    Scalar girth(Entity particle) {
        return particle.shared(girths, 0);
    }

    /** That of the centroid. */
    public Scalar inverseRadius(Entity particle) {
        return particle.shared(inverseRadii, 0);
    }

    public Vec3 centroid(Entity particle) {
        return centroids
                .map(table -> Vec3.of(i -> i == 1 ? Scalar.of(0) : particle.shared(table, i / 2)))
                .orElse(Vec3.ZERO);
    }

    /** {@code u_x / X} at the centroid, which is its mean over the ring. */
    Scalar hoopStrain(Entity particle, Vec3 u, Mat3 H) {
        return u.x().plus(H.row(0).dot(centroid(particle))).times(inverseRadius(particle));
    }
}
