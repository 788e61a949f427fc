/** Lagrange elements, quadrature, and the batched kernels that integrate and assemble with them. */
@NullMarked
package meniscus.solver.fem;

import org.jspecify.annotations.NullMarked;
