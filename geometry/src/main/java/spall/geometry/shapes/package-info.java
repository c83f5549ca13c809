/** Draws a case's shapes, and turns each body into rows of particles. */
@NullMarked
package spall.geometry.shapes;

import org.jspecify.annotations.NullMarked;
