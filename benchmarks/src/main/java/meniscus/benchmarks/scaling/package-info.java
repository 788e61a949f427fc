/** Strong and weak scaling of any case. */
@NullMarked
package meniscus.benchmarks.scaling;

import org.jspecify.annotations.NullMarked;
