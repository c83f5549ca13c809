/** Reads triangle meshes, and repairs imperfect ones far enough to tell their inside from their outside. */
@NullMarked
package spall.geometry.meshes;

import org.jspecify.annotations.NullMarked;
