package meniscus.partition.comm;

import java.util.List;
import java.util.Objects;

/** What a launcher (mpirun, mpiexec, srun) has told this process through its environment. */
public final class Placement {
  private static final List<String> RANK_VARIABLES =
      List.of("OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PALS_RANKID");

  private Placement() {}

  /** Whether this process is one rank of a job that a launcher has started. */
  public static boolean isLaunched() {
    return RANK_VARIABLES.stream().anyMatch(name -> System.getenv(name) != null);
  }

  /** This process's rank, known without starting MPI; 0 if no launcher has started it. */
  public static int rank() {
    return RANK_VARIABLES.stream()
        .map(System::getenv)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Integer::parseInt)
        .orElse(0);
  }

  /** Whether the launcher placed more ranks on this host than it has cores. */
  static boolean sharesCores() {
    return "1".equals(System.getenv("OMPI_MCA_mpi_oversubscribe"))
        || "1".equals(System.getenv("OMPI_MCA_mpi_yield_when_idle"))
        || "1".equals(System.getenv("MENISCUS_SHARED_CORES"));
  }
}
