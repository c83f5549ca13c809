/** The failure models that come with Spall. */
@NullMarked
package spall.plugins.failure;

import org.jspecify.annotations.NullMarked;
