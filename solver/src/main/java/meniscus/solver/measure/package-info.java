/** What is read off a solution: the shape of the second fluid, and values at points. */
@NullMarked
package meniscus.solver.measure;

import org.jspecify.annotations.NullMarked;
