/** Times whole commands, from their start to an answer of a known accuracy. */
@NullMarked
package spall.bench.answers;

import org.jspecify.annotations.NullMarked;
