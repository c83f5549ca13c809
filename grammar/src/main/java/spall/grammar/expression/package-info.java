/** Users' formulas: their trees, how those are built from text, and their values. */
@NullMarked
package spall.grammar.expression;

import org.jspecify.annotations.NullMarked;
