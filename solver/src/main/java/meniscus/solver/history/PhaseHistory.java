package meniscus.solver.history;

/**
 * The old phases on the new mesh.
 *
 * @param history φ_H of (2.11)
 * @param extrapolation the Ritz projection of φ_E
 * @param last level n
 * @param earlier level n − 1; level n again in a step of first order
 */
public record PhaseHistory(
    double[] history, double[] extrapolation, RitzMap.Image last, RitzMap.Image earlier) {
  public static PhaseHistory of(Step step, RitzMap ritz) {
    RitzMap.Image last = image(step, step.last(), step.fromLast(), ritz);
    RitzMap.Image earlier =
        step.bdf().order() == 1 ? last : image(step, step.earlier(), step.fromEarlier(), ritz);
    return new PhaseHistory(
        step.bdf().history(last.phase(), earlier.phase()),
        step.bdf().extrapolate(last.phase(), earlier.phase()),
        last,
        earlier);
  }

  private static RitzMap.Image image(Step step, State old, Crossing crossing, RitzMap ritz) {
    return crossing.image(old.phase(), () -> ritz.of(old, crossing, step.calculus()));
  }
}
