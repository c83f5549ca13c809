package spall.systems.physics;

import spall.engine.ecs.Component;
import spall.engine.ecs.Reduction;
import spall.systems.solid.Solid;

/**
 * A field that a static solver brings to equilibrium together with the displacements. Its physics moves it in the stage
 * {@link StepStage#UPDATE}, by the clock's drift times a sweep of relaxation.
 *
 * @param error a bound on how far it is from equilibrium, as a share of its range, when forces were last found
 */
public record Unknown(Solid body, Component field, Reduction error) {}
