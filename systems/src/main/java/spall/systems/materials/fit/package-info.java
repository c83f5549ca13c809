/** Finds the parameters with which a material follows measured curves. */
@NullMarked
package spall.systems.materials.fit;

import org.jspecify.annotations.NullMarked;
