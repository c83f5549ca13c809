/** Tables of numbers that users bring, read as spreadsheets, instruments and people save them. */
@NullMarked
package spall.grammar.tables;

import org.jspecify.annotations.NullMarked;
