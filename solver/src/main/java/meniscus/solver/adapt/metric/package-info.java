/** Metric fields, which say how long a cell should be in each direction. */
@NullMarked
package meniscus.solver.adapt.metric;

import org.jspecify.annotations.NullMarked;
