/** Errors and warnings about input, each with its file and line. */
@NullMarked
package spall.diagnostics;

import org.jspecify.annotations.NullMarked;
