package meniscus.solver.monitor;

import java.util.Locale;

/** The physical energy has outgrown the work done, which a step that is too long causes. */
public final class EnergyGrowth extends RunFailure {
  private static final long serialVersionUID = 1;

  private final double rise;
  private final double advisedStep;

  public EnergyGrowth(double rise, double advisedStep) {
    super(describe(rise, advisedStep));
    this.rise = rise;
    this.advisedStep = advisedStep;
  }

  /** The message, with the advised step in units whose time scale is given. */
  public String message(double timeScale) {
    return describe(rise, advisedStep * timeScale);
  }

  private static String describe(double rise, double step) {
    return String.format(
        Locale.ROOT,
        "the physical energy has risen by %.0f %% more than the work done, so the run is unstable;"
            + " try time.step = %.2g, or \"adaptive\" (time.guard = false switches this check off)",
        100 * rise,
        step);
  }
}
