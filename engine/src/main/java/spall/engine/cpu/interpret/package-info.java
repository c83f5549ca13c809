/** Runs kernels without generating code, until they have done enough work to be worth compiling. */
@NullMarked
package spall.engine.cpu.interpret;

import org.jspecify.annotations.NullMarked;
