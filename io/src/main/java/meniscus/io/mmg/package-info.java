/** Remeshing by the programs of Mmg, through Medit files. */
@NullMarked
package meniscus.io.mmg;

import org.jspecify.annotations.NullMarked;
