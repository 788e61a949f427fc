/** Orders in time and space, on the manufactured solution of the paper's Section 6.1. */
@NullMarked
package meniscus.benchmarks.convergence;

import org.jspecify.annotations.NullMarked;
