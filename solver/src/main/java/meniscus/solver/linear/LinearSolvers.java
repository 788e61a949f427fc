package meniscus.solver.linear;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import meniscus.solver.model.SolverSettings;
import meniscus.solver.monitor.Monitor;

/**
 * Makes the solver of each of the scheme's systems. One serves a whole run, and remembers across
 * remeshings which method suits each system. A system's name is also its prefix for PETSc options.
 */
public final class LinearSolvers {
  private final SolverSettings settings;
  private final Monitor monitor;
  private final Map<String, Pace> paces = new HashMap<>();

  /** The monitor gets the iteration counts, the times and the warnings. */
  public LinearSolvers(SolverSettings settings, Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** A symmetric positive definite matrix of any block width. */
  public LinearSystem symmetric(String name, BlockMatrix a) {
    return square(name, a, false, List.of(incomplete(name, a, 0), incomplete(name, a, 2)));
  }

  /** A Laplacian with the constants as null space; the answer holds an arbitrary one. */
  public LinearSystem neumann(String name, BlockMatrix k) {
    return square(name, k, true, List.of(new Rung("Cholesky or multigrid", () -> laplacian(methods(name), k), 0, 10)));
  }

  /** Cahn–Hilliard: [M, (τ/γPe) K_m; −A_φ, M] on (φ, μ) at each node. */
  public LinearSystem phase(BlockMatrix a) {
    return square("phase", a, false, List.of(incomplete("phase", a, 0), incomplete("phase", a, 2)));
  }

  /** The momentum matrix H alone. */
  public LinearSystem momentum(BlockMatrix h) {
    return symmetric("momentum", h);
  }

  /** [H, −Bᵀ; B, 0]. The pressure Laplacian, weighted by τ/(γρ), stands in for B H⁻¹ Bᵀ. */
  public SaddleSystem saddle(String name, BlockMatrix h, BlockMatrix b, BlockMatrix pressureLaplacian) {
    SaddleEquations equations = new SaddleEquations(h, b, pressureLaplacian, saddle -> List.of(triangle(name, saddle, 0), triangle(name, saddle, 2)));
    return new VelocityPressureSystem(equations, ladder(name, equations));
  }

  private Rung triangle(String name, SaddleEquations saddle, int fill) {
    Methods methods = methods(name);
    BlockMatrix h = saddle.momentum;
    return new Rung(
        "a block triangle with ILU(" + fill + ")",
        () ->
            new BlockTriangle(
                saddle,
                MatrixInverse.of(h, methods.part("velocity").incomplete(h.sparsity().rows(), fill)),
                laplacian(methods.part("pressure"), saddle.laplacian)),
        12,
        4);
  }

  private static Preconditioner laplacian(Methods methods, BlockMatrix k) {
    return MatrixInverse.pinned(k, methods.elliptic(k.sparsity().rows()));
  }

  private Rung incomplete(String name, BlockMatrix a, int fill) {
    return new Rung("ILU(" + fill + ")", () -> MatrixInverse.of(a, methods(name).incomplete(a.sparsity().rows(), fill)), 8, 4);
  }

  private LinearSystem square(String name, BlockMatrix a, boolean singular, List<Rung> rungs) {
    return new SquareSystem(a, singular, rungs, equations -> ladder(name, equations));
  }

  private Ladder ladder(String name, Equations equations) {
    return new Ladder(name, equations, settings, monitor, paces.computeIfAbsent(name, key -> new Pace()));
  }

  private Methods methods(String name) {
    return new Methods(name + "_", settings.petsc());
  }
}
