/** How accurate and how fast? The command that runs the studies. */
@NullMarked
package meniscus.benchmarks;

import org.jspecify.annotations.NullMarked;
