/** The trace-logarithmic moving mesh of Section 5.1. */
@NullMarked
package meniscus.solver.adapt.move;

import org.jspecify.annotations.NullMarked;
