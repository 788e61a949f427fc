package meniscus.solver.history;

import meniscus.solver.fem.Vectors;

/**
 * The difference formula of one step, (2.8) and (2.9): D z = γ (z − z_H)/τ.
 *
 * @param order 1 for backward Euler, 2 for BDF2
 */
public record Bdf(int order, double step) {
  public double gamma() {
    return order == 1 ? 1 : 1.5;
  }

  /** γ/τ. */
  public double rate() {
    return gamma() / step;
  }

  /** z_H, as an increment: the weights 4/3 and −1/3 would not add up to 1 exactly. */
  public double history(double last, double earlier) {
    return order == 1 ? last : last + (last - earlier) / 3;
  }

  public double[] history(double[] last, double[] earlier) {
    return order == 1
        ? last
        : Vectors.combine(1, last, 1.0 / 3, Vectors.combine(1, last, -1, earlier));
  }

  /** z_E. */
  public double[] extrapolate(double[] last, double[] earlier) {
    return Vectors.combine(order, last, 1 - order, earlier);
  }
}
