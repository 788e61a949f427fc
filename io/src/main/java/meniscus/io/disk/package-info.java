/** Writing that survives a kill or a full disk, and failures that all ranks learn of together. */
@NullMarked
package meniscus.io.disk;

import org.jspecify.annotations.NullMarked;
