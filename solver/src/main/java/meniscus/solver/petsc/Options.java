package meniscus.solver.petsc;

import static meniscus.solver.petsc.Petsc.check;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The PETSc options of one solver: our defaults under its prefix, then the user's text on top.
 *
 * @param prefix such as "phase_"
 * @param defaults options without the prefix, such as "-pc_type ilu"
 * @param user options for all solvers, each with its prefix
 */
public record Options(String prefix, String defaults, String user) {
  private static final Pattern PREFIX = Pattern.compile("(?<!\\S)-(\\w+?_)(?:ksp|pc)_");

  /**
   * What PETSc finds wrong with a user's options before it has a matrix, such as a method's name.
   */
  public static Optional<String> faultIn(String user) {
    try {
      PREFIX
          .matcher(user)
          .results()
          .map(match -> match.group(1))
          .distinct()
          .forEach(prefix -> Ksp.tryOut(new Options(prefix, "", user)));
      return Optional.empty();
    } catch (PetscException fault) {
      return Optional.of(String.valueOf(fault.getMessage()));
    }
  }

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
