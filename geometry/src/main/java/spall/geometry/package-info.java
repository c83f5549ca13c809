/** Points and quadrilaterals in space. */
@NullMarked
package spall.geometry;

import org.jspecify.annotations.NullMarked;
