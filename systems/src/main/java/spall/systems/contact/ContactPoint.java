package spall.systems.contact;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import spall.geometry.Point;

/**
 * A piece of surface that moves with one particle, or else a whole wall or tool. All is in the reference state.
 *
 * @param id the same on every rank: the number of its body, then that of its particle, then that of its face
 * @param entry the place of its particle among the {@link SurfaceParticles} of the rank that owns it
 * @param offset from the particle to the point
 * @param curvature the gradient of the normal along the surface
 * @param mass that of its particle
 */
record ContactPoint(
        long id,
        Kind kind,
        int rank,
        int entry,
        Point position,
        Point offset,
        Point normal,
        Matrix curvature,
        FaceEdges edges,
        double area,
        double mass) {
    /** How many numbers {@link #encode} gives. */
    static final int NUMBERS = 24 + FaceEdges.NUMBERS;

    /** The most points of a particle. The last two are its cell and its sphere. */
    static final int PER_PARTICLE = 16;

    /**
     * A force at an arm of {@code d} spacings from a particle also moves its neighbours, through the gradient. The place
     * where it acts then accelerates by at most {@code MOBILITY + LEVERAGE d^2} times the force over the particle's mass.
     */
    static final double MOBILITY = 2.25;

    static final double LEVERAGE = 9.25;

    private static final int BODY_SHIFT = 36;

    enum Kind {
        /** Presses on others, and is pressed on. */
        FACE,
        /** Where faces meet. It only presses on others. */
        CORNER,
        /** A particle that is too damaged to have a shape. */
        SPHERE,
        /**
         * A sound particle near one that has failed. It presses on faces with its centre, and keeps other particles a
         * spacing away from that in its own reference frame. So a new surface has no holes, however far it is stretched.
         */
        CELL,
        RIGID
    }

    private static final List<Kind> KINDS = List.of(Kind.values());

    static long id(int body, long particle, int face) {
        return ((long) body << BODY_SHIFT) + particle * PER_PARTICLE + face;
    }

    static int bodyOf(long id) {
        return (int) (id >> BODY_SHIFT);
    }

    /** Walls and tools are numbered after the bodies. */
    static ContactPoint rigid(int body) {
        return new ContactPoint(
                id(body, 0, 0),
                Kind.RIGID,
                -1,
                -1,
                Point.ZERO,
                Point.ZERO,
                Point.ZERO,
                Matrix.ZERO,
                FaceEdges.NONE,
                0,
                Double.POSITIVE_INFINITY);
    }

    /** Whether it is a particle's centre, which faces every way. */
    boolean isCentre() {
        return kind == Kind.SPHERE || kind == Kind.CELL;
    }

    int body() {
        return bodyOf(id);
    }

    DoubleStream encode() {
        return Stream.of(
                        DoubleStream.of((double) id, KINDS.indexOf(kind), rank, entry, area, mass),
                        DoubleStream.of(new Matrix(position, offset, normal).entries()),
                        DoubleStream.of(curvature.entries()),
                        edges.encode())
                .flatMapToDouble(part -> part);
    }

    static ContactPoint decode(double[] values, int at) {
        Matrix vectors = Matrix.of(k -> values[at + 6 + k]);
        return new ContactPoint(
                (long) values[at],
                KINDS.get((int) values[at + 1]),
                (int) values[at + 2],
                (int) values[at + 3],
                vectors.x(),
                vectors.y(),
                vectors.z(),
                Matrix.of(k -> values[at + 15 + k]),
                FaceEdges.decode(values, at + 24),
                values[at + 4],
                values[at + 5]);
    }
}
