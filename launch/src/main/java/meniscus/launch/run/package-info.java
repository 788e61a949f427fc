/**
 * One job from start to end: its folder, the time loop, its outputs, and stopping in good order.
 */
@NullMarked
package meniscus.launch.run;

import org.jspecify.annotations.NullMarked;
