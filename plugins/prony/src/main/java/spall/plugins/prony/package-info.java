/** The viscoelastic solid with a Prony series. */
@NullMarked
package spall.plugins.prony;

import org.jspecify.annotations.NullMarked;
