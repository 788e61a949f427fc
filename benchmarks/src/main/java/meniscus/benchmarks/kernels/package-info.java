/** JMH benchmarks of the inner loops: clipping, overlap integrals, assembly and the shape. */
@NullMarked
package meniscus.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
