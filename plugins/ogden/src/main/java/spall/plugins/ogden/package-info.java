/** Ogden rubber. */
@NullMarked
package spall.plugins.ogden;

import org.jspecify.annotations.NullMarked;
