/**
 * The binding to PETSc: its vectors, matrices, solvers and partitioner as Java objects.
 *
 * <p>Every return code is checked. Creating, using and closing an object is collective over the
 * ranks that it was made for.
 */
@NullMarked
package meniscus.solver.petsc;

import org.jspecify.annotations.NullMarked;
