/** Several runs of one case, and what their results say together. */
@NullMarked
package spall.simulation.study;

import org.jspecify.annotations.NullMarked;
