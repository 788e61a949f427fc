package meniscus.solver.model;

/**
 * The discretisation, and the constants of the auxiliary variables r and q.
 *
 * @param s the quadratic part of the well: F = sφ²/2 + G
 * @param corrector solves for the phase again, with G′ taken at the first solution
 * @param intersection integrates the extrapolated coefficients on the common intersection of the
 *     live meshes, as the paper does, and not from their projections onto the new mesh
 * @param balancedForce takes from the capillary force the gradient that the pressure cannot balance
 */
public record SchemeSettings(
    CouplingKind coupling,
    int degree,
    double s,
    double cG,
    double cA,
    double alphaQ,
    boolean corrector,
    boolean intersection,
    boolean balancedForce) {
  public static final boolean DEFAULT_CORRECTOR = true;
  public static final double DEFAULT_C_A = 1;
  public static final double DEFAULT_ALPHA_Q = 1e-3;

  /** How velocity and pressure are found. */
  public enum CouplingKind {
    SADDLE_POINT,
    PRESSURE_CORRECTION
  }

  /** A small s is more accurate, but only a mobility that vanishes in the bulk allows it. */
  public static double defaultS(MobilityLaw mobility) {
    return mobility == MobilityLaw.CONSTANT ? 2 : 0.25;
  }

  /**
   * C_G must exceed this for U² > 0 whatever the phase.
   *
   * @param wallEnergy Σ |cos θ| × measure of the walls, times Cn
   */
  public static double leastCg(double s, double domainMeasure, double wallEnergy) {
    return domainMeasure * (s * s + 2 * s) / 4 + Physics.PROFILE_ENERGY * wallEnergy / 2;
  }

  /** A large C_G keeps r/U near 1. The arguments are those of {@link #leastCg}. */
  public static double defaultCg(double s, double domainMeasure, double wallEnergy) {
    return leastCg(s, domainMeasure, wallEnergy) + 50 * domainMeasure;
  }
}
