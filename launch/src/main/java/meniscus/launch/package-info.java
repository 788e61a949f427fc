/** The command line: one class for each command, and {@link meniscus.launch.Main} to choose. */
@NullMarked
package meniscus.launch;

import org.jspecify.annotations.NullMarked;
