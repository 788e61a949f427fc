/** Time and memory, beside another solver's or at another size. */
@NullMarked
package meniscus.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
