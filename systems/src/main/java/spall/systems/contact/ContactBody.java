package spall.systems.contact;

import java.util.Optional;
import java.util.function.UnaryOperator;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.TrueShape;
import spall.systems.forces.ElasticForce;
import spall.systems.solid.Solid;

/**
 * A body that can touch.
 *
 * @param samples its true surface. Without one, each of its particles is a sphere
 * @param bearer the particle that carries a sample, given the one that the samples name
 * @param elastic what takes the dipoles of contact forces, if its formulation has any
 */
public record ContactBody(
        Solid solid,
        double restitution,
        double friction,
        boolean touchesItself,
        Optional<SurfaceSamples> samples,
        UnaryOperator<TrueShape.Particle> bearer,
        Optional<ElasticForce> elastic) {
    /** Whether any of its particles may become a sphere. */
    boolean hasSpheres() {
        return samples.isEmpty() || solid.cracks().isPresent();
    }
}
