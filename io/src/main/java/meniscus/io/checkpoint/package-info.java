/**
 * Checkpoints that cannot be half there. Each is a folder of one HDF5 part for each rank that wrote
 * it, an index, and the checksums of them all; docs/checkpoints.md gives the layout.
 */
@NullMarked
package meniscus.io.checkpoint;

import org.jspecify.annotations.NullMarked;
