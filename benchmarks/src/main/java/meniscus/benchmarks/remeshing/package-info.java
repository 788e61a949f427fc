/** The remesher on metrics for which other codes have figures. */
@NullMarked
package meniscus.benchmarks.remeshing;

import org.jspecify.annotations.NullMarked;
