/** How a run looks on disk. This package holds what all readers of users' files share. */
@NullMarked
package meniscus.io;

import org.jspecify.annotations.NullMarked;
