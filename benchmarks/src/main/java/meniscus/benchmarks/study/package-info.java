/** What the studies share: their flags, their jobs, their figures and their plots. */
@NullMarked
package meniscus.benchmarks.study;

import org.jspecify.annotations.NullMarked;
