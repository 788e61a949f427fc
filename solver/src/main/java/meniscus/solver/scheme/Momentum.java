package meniscus.solver.scheme;

import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Vectors;
import meniscus.solver.fem.WallProjector;
import meniscus.solver.history.CarrierCorrection.Force;
import meniscus.solver.history.Extrapolation;
import meniscus.solver.history.KineticHistory;
import meniscus.solver.history.Step;
import meniscus.solver.model.Physics;
import meniscus.solver.model.Problem;

/**
 * The coefficients and loads of the momentum equation (3.9a), once the phase is known.
 *
 * @param viscosity η/Re
 * @param flux J_ρ − ρw
 * @param inertia γ/τ ⟨ζ_H, √ρ v⟩
 * @param force (f, v), gravity included
 * @param capillary (φ∇μ, v)/(We Cn)
 */
record Momentum(
    CellArray density,
    CellArray rootDensity,
    CellArray viscosity,
    CellArray flux,
    double[] inertia,
    double[] force,
    double[] capillary) {
  static Momentum of(
      Problem problem,
      Step step,
      KineticHistory history,
      Extrapolation extrapolation,
      Phase phase,
      Operators operators) {
    WallProjector walls = operators.flow().walls();
    Physics physics = problem.physics();
    Calculus calculus = step.calculus();
    CellArray clipped = phase.values().clamped(-1, 1);
    CellArray density = clipped.polynomial(physics.density().mean(), physics.density().slope());
    CellArray rootDensity = density.sqrt();
    CellArray weight = density.along(physics.gravity());
    if (problem.scheme().balancedForce() && physics.buoyancy() > 0) {
      weight = operators.carrier().balanced(step, Force.WEIGHT, weight);
    }
    double[] force = calculus.load(weight);
    if (!problem.sources().force().isEmpty()) {
      force =
          Vectors.combine(
              1, force, 1, calculus.load(calculus.values(problem.sources().force(), step.time())));
    }
    CellArray capillary = phase.potentialGradient().times(phase.values());
    if (problem.scheme().balancedForce()) {
      capillary = operators.carrier().balanced(step, Force.CAPILLARY, capillary);
    }
    return new Momentum(
        density,
        rootDensity,
        clipped.polynomial(
            physics.viscosity().mean() / physics.reynolds(),
            physics.viscosity().slope() / physics.reynolds()),
        MassFlux.of(physics, step, extrapolation, history, phase, density),
        walls.apply(
            Vectors.times(step.bdf().rate(), calculus.load(history.zeta().times(rootDensity)))),
        walls.apply(force),
        walls.apply(Vectors.times(physics.capillary(), calculus.load(capillary))));
  }
}
