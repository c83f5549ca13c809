/** Writes the bytecode of stages, for vectors or for scalars. */
@NullMarked
package spall.engine.cpu.emit;

import org.jspecify.annotations.NullMarked;
