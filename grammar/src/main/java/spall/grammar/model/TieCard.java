package spall.grammar.model;

import spall.diagnostics.Position;

/** A {@code tie}, which bonds two different bodies where they touch. */
public record TieCard(Position position, int mk1, int mk2) {}
