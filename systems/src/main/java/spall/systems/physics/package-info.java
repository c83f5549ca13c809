/** What a piece of physics declares, so that nothing else needs to know it by name. */
@NullMarked
package spall.systems.physics;

import org.jspecify.annotations.NullMarked;
