package spall.grammar.model;

import spall.diagnostics.Position;

/**
 * The card {@code static}, which makes every output an equilibrium and the time a load parameter.
 *
 * @param tolerance the unbalanced force that may remain, as a share of the loads
 */
public record StaticCard(Position position, double tolerance) {}
