package spall.systems.contact;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.TrueShape;
import spall.systems.forces.ElasticForce;
import spall.systems.solid.Solid;

/**
 * A body that can touch.
 *
 * @param part the same for bodies that are tied together. They touch each other only as a body touches itself
 * @param mirrors the symmetry planes at which it may meet its own mirror image
 * @param samples its true surface. Without one, each of its particles is a sphere
 * @param bearer the particle that carries a sample, given the one that the samples name
 * @param elastic what takes the dipoles of contact forces, if its formulation has any
 */
public record ContactBody(
        Solid solid,
        double restitution,
        double friction,
        boolean touchesItself,
        int part,
        Set<Symmetry.Mirror> mirrors,
        Optional<SurfaceSamples> samples,
        UnaryOperator<TrueShape.Particle> bearer,
        Optional<ElasticForce> elastic) {
    /** Whether any of its particles may become a sphere. */
    boolean hasSpheres() {
        return samples.isEmpty() || solid.canBreak();
    }
}
