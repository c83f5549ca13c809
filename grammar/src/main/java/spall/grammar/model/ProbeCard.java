package spall.grammar.model;

import spall.diagnostics.Position;
import spall.geometry.Point;

/**
 * A {@code probe}.
 *
 * @param name unique among the probes of a case, in any letter case
 * @param at the reference position; in 2D its y is that of the lattice's plane
 */
public record ProbeCard(Position position, String name, Point at) {}
