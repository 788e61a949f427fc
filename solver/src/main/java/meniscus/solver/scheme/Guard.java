package meniscus.solver.scheme;

import meniscus.solver.fem.Calculus;
import meniscus.solver.history.Level;
import meniscus.solver.model.Problem;

/**
 * Watches the physical energy. The modified energy holds large constants, and a run whose step is
 * too long can draw on them for ever; but the physical energy, less the work done, must not rise.
 */
public final class Guard {
  /** The rise, as a share of the energy in play, that ends a run. */
  public static final double FATAL = 0.05;

  /** The share by which one step may raise it before an adaptive run takes that step again. */
  public static final double SUSPECT = 2e-3;

  private Guard() {}

  /**
   * How far energy minus work has risen from its lowest, over the energy in play before the step.
   */
  public static double rise(Problem problem, Level before, Level after) {
    return (excess(after) - after.ledger().lowestExcess()) / scale(problem, before);
  }

  /** The same for one step alone. */
  public static double riseInStep(Problem problem, Level before, Level after) {
    return (excess(after) - excess(before)) / scale(problem, before);
  }

  private static double excess(Level level) {
    return level.diagnostics().energy() - level.ledger().work();
  }

  /** Wetting walls can cancel the energy, so it counts as at least that of a short interface. */
  private static double scale(Problem problem, Level level) {
    Calculus calculus = level.state().calculus();
    double extent = Math.pow(calculus.volume(), 1 - 1.0 / calculus.dim());
    double floor = 0.1 * problem.physics().surfaceTension() * extent;
    return Math.max(Math.abs(level.diagnostics().energy()), floor)
        + Math.abs(level.ledger().work());
  }
}
