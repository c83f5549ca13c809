/** Generates the stages that sum over bonds: one by one, unrolled, factored over rows, or in pairs. */
@NullMarked
package spall.engine.cpu.bonds;

import org.jspecify.annotations.NullMarked;
