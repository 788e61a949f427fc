package meniscus.solver.model;

/** How the mobility m ≥ 0 depends on the phase. */
public enum MobilityLaw {
  /** |1 − φ²|. */
  DEGENERATE,
  /** (1 − φ²)². */
  DEGENERATE_SQUARED,
  /** 1. */
  CONSTANT;

  public double at(double phase) {
    double well = 1 - phase * phase;
    return switch (this) {
      case DEGENERATE -> Math.abs(well);
      case DEGENERATE_SQUARED -> well * well;
      case CONSTANT -> 1;
    };
  }
}
