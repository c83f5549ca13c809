package spall.components;

import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;

/**
 * What all systems need to know of a body that can crack.
 *
 * @param phase {@code s}: 1 where intact and 0 where broken
 * @param brokenBelow the value of {@code s} under which a particle is broken for good
 */
public record PhaseFields(Component phase, double brokenBelow) {
    public static PhaseFields declare(Archetype body, double brokenBelow) {
        return new PhaseFields(body.declare("phase", Lifetime.STATE, Real.DOUBLE), brokenBelow);
    }
}
