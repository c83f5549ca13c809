package spall.systems.physics;

import java.util.function.DoubleSupplier;
import spall.systems.solid.Solid;

/**
 * A stiffness that acts on a body together with its own, so that the squares of their frequencies add.
 *
 * @param squared a bound on the squared angular frequency, given the forces just found. It must not allocate
 */
public record AddedFrequency(Solid body, DoubleSupplier squared) {}
