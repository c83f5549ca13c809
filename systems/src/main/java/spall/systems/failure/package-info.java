/** Ductile failure: particles that let go, and the pieces that are left. */
@NullMarked
package spall.systems.failure;

import org.jspecify.annotations.NullMarked;
