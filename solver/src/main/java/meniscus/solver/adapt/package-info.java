/** How the mesh follows the interface. */
@NullMarked
package meniscus.solver.adapt;

import org.jspecify.annotations.NullMarked;
