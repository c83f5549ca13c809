/** The Mie-Gruneisen equation of state. */
@NullMarked
package spall.plugins.miegruneisen;

import org.jspecify.annotations.NullMarked;
