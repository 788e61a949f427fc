/** How the mesh follows the interface: by moving, by remeshing, or by both. */
@NullMarked
package meniscus.solver.adapt;

import org.jspecify.annotations.NullMarked;
