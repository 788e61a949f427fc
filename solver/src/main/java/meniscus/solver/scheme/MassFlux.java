package meniscus.solver.scheme;

import meniscus.solver.fem.CellArray;
import meniscus.solver.history.Extrapolation;
import meniscus.solver.history.KineticHistory;
import meniscus.solver.history.Step;
import meniscus.solver.model.Physics;

/** The flux that carries momentum through the moving mesh. */
final class MassFlux {
  private MassFlux() {}

  /** J_ρ − ρw at the quadrature points, with J_ρ = ρ_E u_c − ρ_φ m_E ∇μ/Pe of (3.6). */
  static CellArray of(
      Physics physics,
      Step step,
      Extrapolation extrapolation,
      KineticHistory history,
      Phase phase,
      CellArray density) {
    CellArray diffusive = phase.potentialGradient().times(extrapolation.mobility());
    CellArray flux =
        extrapolation
            .densityFlux()
            .combine(1, -physics.density().slope() / physics.peclet(), diffusive);
    return history
        .meshVelocity()
        .map(w -> flux.combine(1, -1, step.calculus().values(w).times(density)))
        .orElse(flux);
  }
}
