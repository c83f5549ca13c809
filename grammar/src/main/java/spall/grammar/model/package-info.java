/** A validated case, as records. */
@NullMarked
package spall.grammar.model;

import org.jspecify.annotations.NullMarked;
