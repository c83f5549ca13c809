/** Finds equilibria with the kernels of a dynamic run. */
@NullMarked
package spall.systems.statics;

import org.jspecify.annotations.NullMarked;
