/** The set-up of the fitted formulation: a gradient that is right at the true surface. It works in units of the spacing. */
@NullMarked
package spall.systems.fitted;

import org.jspecify.annotations.NullMarked;
