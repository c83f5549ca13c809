package spall.diagnostics;

/** A finite number from the input, and where it was written. */
public record Given(double value, Position position) {}
