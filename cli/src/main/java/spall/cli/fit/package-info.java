/** The command that fits a material to test curves. */
@NullMarked
package spall.cli.fit;

import org.jspecify.annotations.NullMarked;
