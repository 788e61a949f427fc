/**
 * Sparse matrices over a mesh's nodes, and the solvers of the scheme's linear systems.
 *
 * <p>{@link meniscus.solver.linear.LinearSolvers} is the way in. Each system is solved by a ladder
 * of methods, composed of PETSc's parts.
 */
@NullMarked
package meniscus.solver.linear;

import org.jspecify.annotations.NullMarked;
