/** The files of a run: frames, tables and the summary, in a folder that survives a kill or a full disk. */
@NullMarked
package spall.io.output;

import org.jspecify.annotations.NullMarked;
