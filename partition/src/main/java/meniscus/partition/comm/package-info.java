/**
 * Messages between ranks. {@link meniscus.partition.comm.Comm} speaks MPJ Express, and MPJ runs on
 * a device of ours that calls the machine's MPI, so that MPJ and PETSc share one set of ranks.
 */
@NullMarked
package meniscus.partition.comm;

import org.jspecify.annotations.NullMarked;
