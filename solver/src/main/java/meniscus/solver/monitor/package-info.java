/** What a run reports about itself: time by phase, counts, warnings and failures. */
@NullMarked
package meniscus.solver.monitor;

import org.jspecify.annotations.NullMarked;
