/** The step from two time levels to the next, and its energy balance: Sections 3 and 4. */
@NullMarked
package meniscus.solver.scheme;

import org.jspecify.annotations.NullMarked;
