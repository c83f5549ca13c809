/** From displacements to the deformation gradient. */
@NullMarked
package spall.systems.kinematics;

import org.jspecify.annotations.NullMarked;
