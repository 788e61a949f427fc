/** Starting, signalling and ending the processes of a job. */
@NullMarked
package meniscus.launch.job;

import org.jspecify.annotations.NullMarked;
