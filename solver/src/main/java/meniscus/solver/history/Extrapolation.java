package meniscus.solver.history;

import meniscus.solver.fem.CellArray;
import meniscus.solver.model.Physics;
import meniscus.solver.model.Problem;

/**
 * The coefficients that depend on φ_E, at the new mesh's quadrature points.
 *
 * @param well G(φ_E) and G′(φ_E)
 * @param mobility m_E
 * @param phaseFlux φ_E u_c
 * @param densityFlux ρ_E u_c
 */
public record Extrapolation(
    Well.Values well, CellArray mobility, CellArray phaseFlux, CellArray densityFlux) {
  /** From the Ritz projection of φ_E, or from φ_E itself on the common intersection. */
  public static Extrapolation of(
      Problem problem, Step step, PhaseHistory history, Carrier carrier) {
    boolean oneMesh = step.fromLast().sameMesh() && step.fromEarlier().sameMesh();
    if (problem.scheme().intersection() && !oneMesh) {
      return new IntersectionRule(problem, step, carrier).extrapolation();
    }
    Physics physics = problem.physics();
    CellArray phase = step.calculus().values(step.calculus().scalar(history.extrapolation()));
    return new Extrapolation(
        new Well(problem.scheme().s()).at(phase),
        phase.map(physics.mobility()::at),
        carrier.values().times(phase),
        carrier.values().times(phase.map(physics.density()::at)));
  }
}
