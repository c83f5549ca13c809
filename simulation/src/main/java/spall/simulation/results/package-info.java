/** Turns what the physics declares into rows of tables and arrays of frames. */
@NullMarked
package spall.simulation.results;

import org.jspecify.annotations.NullMarked;
