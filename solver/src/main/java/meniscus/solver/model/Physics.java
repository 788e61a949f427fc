package meniscus.solver.model;

/**
 * The two fluids and their interface.
 *
 * @param gravity the acceleration along each axis, of size 1/Fr
 */
public record Physics(
    double reynolds,
    double weber,
    double cahn,
    double peclet,
    Material density,
    Material viscosity,
    MobilityLaw mobility,
    double[] gravity) {
  /** The integral of Cn²|∇φ|²/2 + F across a flat interface, over Cn. */
  public static final double PROFILE_ENERGY = 2 * Math.sqrt(2) / 3;

  public int dim() {
    return gravity.length;
  }

  /** 1/(We Cn), the weight of the free energy. */
  public double capillary() {
    return 1 / (weber * cahn);
  }

  public double surfaceTension() {
    return PROFILE_ENERGY / weber;
  }
}
