/** The state of a run in one checksummed file that any number of processes write and read. */
@NullMarked
package spall.io.checkpoint;

import org.jspecify.annotations.NullMarked;
