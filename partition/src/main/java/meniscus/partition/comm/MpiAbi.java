package meniscus.partition.comm;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/**
 * All that differs between the two binary interfaces of MPI. Open MPI's handles are addresses of
 * symbols and MPICH's are 32-bit integers; both travel as a {@code long}, which on 64-bit
 * little-endian Linux is passed just as an {@code int} is.
 *
 * @param statusSource where MPI_SOURCE lies in an MPI_Status, in bytes
 */
record MpiAbi(boolean openMpi, long world, long self, long bytes, int anySource, int statusSource) {
  /** MPI_MAX_LIBRARY_VERSION_STRING in MPICH, which has the larger one. */
  private static final int VERSION_BYTES = 8192;

  private static final MpiAbi MPICH = new MpiAbi(false, 0x44000000, 0x44000001, 0x4c00010d, -2, 8);

  static MpiAbi of(NativeLibrary mpi) {
    if (NativeLibraries.has(mpi, "ompi_mpi_comm_world")) {
      return new MpiAbi(
          true,
          address(mpi, "ompi_mpi_comm_world"),
          address(mpi, "ompi_mpi_comm_self"),
          address(mpi, "ompi_mpi_byte"),
          -1,
          0);
    }
    String version = versionOf(mpi);
    if (version.matches(".*(MPICH|MVAPICH|Intel\\(R\\) MPI).*")) {
      return MPICH;
    }
    throw new NativeLibraryException(
        ("cannot bind the MPI \"%s\" (%s); set %s to Open MPI or to one with MPICH's interface"
                + " (MPICH, Intel MPI, MVAPICH, Cray MPICH)")
            .formatted(version, NativeLibraries.fileOf(mpi), NativeLibraries.MPI_SETTING));
  }

  static String versionOf(NativeLibrary mpi) {
    if (!NativeLibraries.has(mpi, "MPI_Get_library_version")) {
      return "older than MPI 3";
    }
    try (Memory text = new Memory(VERSION_BYTES)) {
      text.clear();
      mpi.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
      return text.getString(0).strip().split("[,\n]", 2)[0].replaceAll("\\s+", " ");
    }
  }

  private static long address(NativeLibrary mpi, String symbol) {
    return Pointer.nativeValue(mpi.getGlobalVariableAddress(symbol));
  }
}
