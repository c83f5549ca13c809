/** Reads case files into validated, immutable records that remember where they were written. */
@NullMarked
package spall.grammar.read;

import org.jspecify.annotations.NullMarked;
