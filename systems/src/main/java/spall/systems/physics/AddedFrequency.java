package spall.systems.physics;

import spall.math.Scalar;
import spall.systems.solid.Solid;

/**
 * A stiffness that acts on a body together with its own, so that the squares of their frequencies add.
 *
 * @param squared a bound on the squared angular frequency, given the forces just found: a formula in reductions
 */
public record AddedFrequency(Solid body, Scalar squared) {}
