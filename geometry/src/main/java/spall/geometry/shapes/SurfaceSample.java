package spall.geometry.shapes;

import spall.geometry.Point;

/**
 * One piece of a body's true surface.
 *
 * @param particle the one that it moves with
 * @param normal outward, of unit length
 * @param size its area, or in 2D its length
 */
public record SurfaceSample(TrueShape.Particle particle, Point position, Point normal, double size) {}
