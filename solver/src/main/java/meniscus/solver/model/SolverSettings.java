package meniscus.solver.model;

/**
 * How the linear systems are solved.
 *
 * @param tolerance an iterative solve's residual over its right-hand side
 * @param petsc PETSc options as text, with a prefix for each system
 */
public record SolverSettings(Preset preset, double tolerance, String petsc) {
  public static final double DEFAULT_TOLERANCE = 1e-7;

  /** A family of methods. */
  public enum Preset {
    AUTO,
    DIRECT,
    ITERATIVE
  }

  public static SolverSettings of(Preset preset) {
    return new SolverSettings(preset, DEFAULT_TOLERANCE, "");
  }
}
