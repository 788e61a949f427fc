/** Readers of Gmsh and Medit meshes, and the checks that a mesh is fit to compute on. */
@NullMarked
package meniscus.io.mesh;

import org.jspecify.annotations.NullMarked;
