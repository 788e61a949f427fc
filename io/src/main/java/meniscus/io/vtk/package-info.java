/** Fields for ParaView: a VTU piece from each rank, a PVTU file for each step, and a PVD index. */
@NullMarked
package meniscus.io.vtk;

import org.jspecify.annotations.NullMarked;
