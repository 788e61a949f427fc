package meniscus.solver.petsc;

import static meniscus.solver.petsc.Petsc.check;

/**
 * The PETSc options of one solver: our defaults under its prefix, then the user's text on top.
 *
 * @param prefix such as "phase_"
 * @param defaults options without the prefix, such as "-pc_type ilu"
 * @param user options for all solvers, each with its prefix
 */
public record Options(String prefix, String defaults, String user) {
  /** Makes a database, which the caller destroys. */
  long create() {
    Petsc.ensureStarted();
    long database = PetscObject.result(Calls::petscOptionsCreate);
    String prefixed = defaults.replaceAll("(^| )-(?=[a-z])", "$1-" + prefix);
    check(Calls.petscOptionsInsertString(database, prefixed));
    check(Calls.petscOptionsInsertString(database, user.replaceAll("\\s+", " ")));
    return database;
  }
}
