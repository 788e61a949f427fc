/** Flows with a published or an exact answer, each run from a case file as a real job. */
@NullMarked
package meniscus.benchmarks.flows;

import org.jspecify.annotations.NullMarked;
