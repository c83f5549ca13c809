package spall.systems.solid;

import spall.engine.ecs.Component;

/**
 * The mass that scaling has given a body's particles.
 *
 * @param share each particle's, over its own mass
 * @param slowdown the most by which any particle may shorten the step
 */
public record AddedMass(Component share, double slowdown) {}
