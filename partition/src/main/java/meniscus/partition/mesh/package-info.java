/** The distributed simplex mesh: its cells, walls, node numbering, halos and migration. */
@NullMarked
package meniscus.partition.mesh;

import org.jspecify.annotations.NullMarked;
