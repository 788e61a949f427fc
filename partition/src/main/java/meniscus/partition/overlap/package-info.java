/**
 * The exact intersection of two meshes of one domain, however each is partitioned. {@link
 * meniscus.partition.overlap.Overlap} brings each rank the source cells that its target cells meet,
 * and {@link meniscus.partition.overlap.Pieces} cuts each target cell along them.
 */
@NullMarked
package meniscus.partition.overlap;

import org.jspecify.annotations.NullMarked;
