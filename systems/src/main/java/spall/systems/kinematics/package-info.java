/** From displacements to the deformation gradient, and from stress back to force. */
@NullMarked
package spall.systems.kinematics;

import org.jspecify.annotations.NullMarked;
