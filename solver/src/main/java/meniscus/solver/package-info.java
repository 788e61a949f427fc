/** The solver's front door: a {@link meniscus.solver.Simulation} of a problem on a mesh. */
@NullMarked
package meniscus.solver;

import org.jspecify.annotations.NullMarked;
