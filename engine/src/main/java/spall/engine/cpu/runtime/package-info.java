/** Loads generated stages and runs them: their scratch memory, their threads and their JIT warm-up. */
@NullMarked
package spall.engine.cpu.runtime;

import org.jspecify.annotations.NullMarked;
