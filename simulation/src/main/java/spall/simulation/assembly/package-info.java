/** Assembles a world and its pipelines from a case. */
@NullMarked
package spall.simulation.assembly;

import org.jspecify.annotations.NullMarked;
