/** Walls and rigid tools: their shapes, how they move, and the work that they do. */
@NullMarked
package spall.systems.tools;

import org.jspecify.annotations.NullMarked;
