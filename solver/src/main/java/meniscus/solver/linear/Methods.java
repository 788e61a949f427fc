package meniscus.solver.linear;

import meniscus.partition.mesh.Numbering;
import meniscus.solver.petsc.Options;
import meniscus.solver.petsc.Petsc;

/** The PETSc options of each method that the ladders are made of, for one prefix. */
record Methods(String prefix, String user) {
  /** The nodes up to which a Laplacian is factorised faster than multigrid cycles on it. */
  private static final long SMALL_2D = 30_000;

  private static final long SMALL_3D = 4_000;

  /** The methods of a part of this system, such as "velocity". */
  Methods part(String name) {
    return new Methods(prefix + name + "_", user);
  }

  Options krylov() {
    return new Options(
        prefix, "-ksp_type fgmres -ksp_gmres_restart 40 -ksp_max_it 200 -ksp_rtol 0", user);
  }

  /** Incomplete block LU; on several ranks, of overlapping subdomains. */
  Options incomplete(Numbering nodes, int fill) {
    return once(
        nodes.comm().size() == 1
            ? "-pc_type ilu -pc_factor_levels " + fill
            : "-pc_type asm -sub_pc_type ilu -sub_pc_factor_levels " + fill);
  }

  /** For a scalar, symmetric and elliptic matrix: Cholesky while it is small, then multigrid. */
  Options elliptic(Numbering nodes) {
    boolean flat = nodes.topology().dim() == 2;
    if (nodes.globalCount() <= (flat ? SMALL_2D : SMALL_3D)) {
      return once(
          nodes.comm().size() == 1
              ? "-pc_type cholesky -pc_factor_mat_ordering_type nd"
              : "-pc_type redundant -redundant_pc_type cholesky -redundant_pc_factor_mat_ordering_type nd");
    }
    return once(Petsc.has("hypre") ? "-pc_type hypre" : "-pc_type gamg");
  }

  /** MUMPS; when careful, with more room and stricter pivoting. */
  Options factorisation(boolean careful) {
    return part("direct")
        .once(
            "-pc_type lu -pc_factor_mat_solver_type mumps -mat_mumps_icntl_7 2 -mat_mumps_icntl_13 1"
                + (careful
                    ? " -mat_mumps_icntl_14 400 -mat_mumps_cntl_1 0.1"
                    : " -mat_mumps_icntl_14 60"));
  }

  private Options once(String preconditioner) {
    return new Options(prefix, "-ksp_type preonly " + preconditioner, user);
  }
}
