/** Decides what the CPU back ends will generate: lowers a kernel, and splits it into fragments. It writes no code. */
@NullMarked
package spall.engine.cpu.plan;

import org.jspecify.annotations.NullMarked;
