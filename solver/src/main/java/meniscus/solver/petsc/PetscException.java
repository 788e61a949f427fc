package meniscus.solver.petsc;

/** A function of PETSc failed. It may arise on one rank alone. */
public final class PetscException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  PetscException(String message) {
    super(message);
  }
}
