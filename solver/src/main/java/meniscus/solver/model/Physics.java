package meniscus.solver.model;

import java.util.Arrays;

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

  /**
   * The fluids' pressure, p + φμ/(We Cn). The effective pressure p that the scheme solves for is
   * level across a drop at rest; this one has the Laplace jump.
   */
  public double pressure(double effective, double phase, double potential) {
    return effective + capillary() * phase * potential;
  }

  public double surfaceTension() {
    return PROFILE_ENERGY / weber;
  }

  /** |Δρ g|: by how much one fluid outweighs the other. */
  public double buoyancy() {
    return 2 * Math.abs(density.slope()) * Arrays.stream(gravity).reduce(0, Math::hypot);
  }
}
