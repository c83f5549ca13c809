package spall.geometry.shapes;

/**
 * A piece of the surface that two tied bodies share. It lies between one particle of each.
 *
 * @param first the number of one body, whose outward normal the sample has
 * @param second that of the other
 * @param other the particle of the second
 */
public record SeamPoint(int first, SurfaceSample sample, int second, TrueShape.Particle other) {
    /** The same piece, as the second body has it. */
    public SeamPoint reversed() {
        return new SeamPoint(
                second,
                new SurfaceSample(other, sample.position(), sample.normal().times(-1), sample.size()),
                first,
                sample.particle());
    }
}
