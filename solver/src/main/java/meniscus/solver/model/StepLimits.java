package meniscus.solver.model;

/** The time steps at which the decoupled scheme stays physical and accurate. */
public final class StepLimits {
  /** The share of the capillary limit that a chosen step takes. */
  private static final double CAPILLARY_SHARE = 0.75;

  /** The thicknesses that the interface may travel in a chosen step. */
  private static final double TRAVEL = 0.2;

  private StepLimits() {}

  /** 2√(ρε³/σ) + 2ηε/σ with the mean ρ and η: beyond about this, capillary waves grow. */
  public static double capillary(Physics physics) {
    double thickness = physics.cahn();
    double tension = physics.surfaceTension();
    double viscosity = physics.viscosity().mean() / physics.reynolds();
    return 2 * Math.sqrt(physics.density().mean() * Math.pow(thickness, 3) / tension)
        + 2 * viscosity * thickness / tension;
  }

  /** The step for an interface that moves at the given speed, which may be zero. */
  public static double atSpeed(Physics physics, double speed) {
    return Math.min(CAPILLARY_SHARE * capillary(physics), TRAVEL * physics.cahn() / speed);
  }

  /**
   * The default step, from the speed that buoyancy, a force or the initial flow can give the
   * interface.
   *
   * @param length the domain's shortest side
   * @param force the greatest body force beside gravity
   */
  public static double defaultStep(
      Physics physics, double length, double initialSpeed, double force) {
    // Buoyancy is spent once the fluids have changed places, while a force can go on stirring.
    double inertial =
        Math.sqrt((physics.buoyancy() / 8 + 4 * force) * length / physics.density().mean());
    double viscosity =
        Math.min(physics.viscosity().at(1), physics.viscosity().at(-1)) / physics.reynolds();
    // f L²/(16 η) is above the creeping flow's speed, between free-slip walls too.
    double creeping = (physics.buoyancy() + force) * length * length / (16 * viscosity);
    return atSpeed(physics, Math.max(Math.min(inertial, creeping), initialSpeed));
  }
}
