/** Time levels, and how what they store crosses to a new mesh: Section 2 and Steps 1 and 2. */
@NullMarked
package meniscus.solver.history;

import org.jspecify.annotations.NullMarked;
