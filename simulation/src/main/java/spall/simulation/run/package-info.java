/** Carries a simulation from its start or a checkpoint to its end, and writes what it finds. */
@NullMarked
package spall.simulation.run;

import org.jspecify.annotations.NullMarked;
