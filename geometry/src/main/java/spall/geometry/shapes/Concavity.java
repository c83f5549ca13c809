package spall.geometry.shapes;

import spall.geometry.Point;

/** Tells where bonds may leave a solid. One can leave only through a face that has a particle in front of it. */
final class Concavity {
    private static final byte CLEAR = 1;
    private static final byte FACED = 2;

    /** For each face, whether a particle within a range is in front of it; 0 until that is wanted. */
    private static final class Verdicts {
        final double range;
        final byte[] ofFace;

        Verdicts(double range, int faces) {
            this.range = range;
            this.ofFace = new byte[faces];
        }
    }

    private final SolidSurface solid;
    private final ParticleIndex particles;

    /** Threads that race here only repeat each other's work. */
    private volatile Verdicts verdicts = new Verdicts(-1, 0);

    Concavity(SolidSurface solid, ParticleIndex particles) {
        this.solid = solid;
        this.particles = particles;
    }

    /** Whether a bond up to {@code range} long, from a particle between p and q, could leave the solid. */
    boolean isNear(Point p, Point q, double range) {
        double reach = range + solid.reach();
        Verdicts last = verdicts;
        Verdicts known = last.range >= reach ? last : new Verdicts(reach, solid.faces.size());
        verdicts = known;
        Cuboid around = widened(Cuboid.between(p, q), reach);
        return solid.tree.along(p, q.minus(p), Interval.UNIT, reach, f -> {
            Polygon face = solid.faces.get(f);
            if (known.ofFace[f] == 0) {
                known.ofFace[f] = isFaced(face, widened(face.bounds(), known.range)) ? FACED : CLEAR;
            }
            return known.ofFace[f] == FACED
                    && !face.span(p, q.minus(p), reach).and(Interval.UNIT).isEmpty()
                    && isFaced(face, widened(face.bounds(), reach).intersection(around));
        });
    }

    private static Cuboid widened(Cuboid box, double by) {
        return box.widened(new Point(by, by, by));
    }

    private boolean isFaced(Polygon face, Cuboid box) {
        return particles.within(box, (row, first, last) -> {
            return SolidSurface.isBefore(
                    face, particles.place(ParticleIndex.key(row, face.normal().x() > 0 ? last : first)));
        });
    }
}
