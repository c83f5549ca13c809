/** Conditions on a body's true surface, which is a set of samples that each move with one particle. */
@NullMarked
package spall.systems.surface;

import org.jspecify.annotations.NullMarked;
