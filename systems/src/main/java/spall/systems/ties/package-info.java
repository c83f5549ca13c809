/** Bodies that are bonded where they touch. */
@NullMarked
package spall.systems.ties;

import org.jspecify.annotations.NullMarked;
