/** What is solved, and what comes out: all in the dimensionless form of the paper. */
@NullMarked
package meniscus.solver.model;

import org.jspecify.annotations.NullMarked;
