/** Contact between the true surfaces of bodies, and with walls and rigid tools. */
@NullMarked
package spall.systems.contact;

import org.jspecify.annotations.NullMarked;
