package meniscus.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Open MPI's launcher as a user would call it, kept to shared memory and loopback. */
final class Mpirun {
  private Mpirun() {}

  /** Makes the command run on several ranks. */
  static ProcessBuilder around(int ranks, ProcessBuilder command) {
    List<String> words =
        new ArrayList<>(
            List.of("mpirun", "-n", "" + ranks, "--oversubscribe", "--bind-to", "none"));
    words.addAll(command.command());
    command
        .environment()
        .putAll(
            Map.of(
                "OMPI_ALLOW_RUN_AS_ROOT", "1",
                "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1",
                "OMPI_MCA_pml", "ob1",
                "OMPI_MCA_btl", "self,vader",
                "OMPI_MCA_oob_tcp_if_include", "lo",
                "OMPI_MCA_mpi_yield_when_idle", "1"));
    return command.command(words);
  }
}
