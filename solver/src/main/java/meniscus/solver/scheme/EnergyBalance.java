package meniscus.solver.scheme;

import meniscus.solver.fem.Broken;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.history.Bdf;
import meniscus.solver.history.Histories;
import meniscus.solver.history.Memory;
import meniscus.solver.history.State;
import meniscus.solver.history.Step;
import meniscus.solver.history.Stored;
import meniscus.solver.model.Physics;
import meniscus.solver.model.Problem;

/**
 * The modified energy and its balance, Theorems 4.4 and 4.5:
 *
 * <pre>
 *   Eⁿ⁺¹ − Eⁿ + remainder + dissipation = work
 * </pre>
 *
 * <p>No term is taken from the others, and the dissipation is integrated from the fields, not read
 * off the matrices.
 */
record EnergyBalance(
    double before, double after, double remainder, double dissipation, double work) {
  static EnergyBalance of(
      Problem problem,
      Step step,
      Histories histories,
      CellArray mobility,
      Phase phase,
      Momentum momentum,
      Flow flow,
      State state,
      Memory memory) {
    Physics physics = problem.physics();
    Calculus calculus = step.calculus();
    Bdf bdf = step.bdf();
    Broken strain = calculus.strain(calculus.vector(flow.working()));
    double viscous = 2 * calculus.normSquared(strain, momentum.viscosity());
    double diffusive = calculus.normSquared(phase.potentialGradient(), mobility) / physics.peclet();
    double weight = state.q() * physics.capillary();
    return new EnergyBalance(
        modified(problem, bdf, step.last(), step.earlier(), step.current().memory()),
        modified(problem, bdf, state, step.last(), memory),
        remainder(problem, step, histories, state, memory) + flow.pressureRemainder(),
        bdf.step() * (viscous + weight * diffusive),
        bdf.step()
            * (calculus.nodes().dot(momentum.force(), flow.working())
                + weight * phase.sourcePower()));
  }

  double residual() {
    return Math.abs(after - before + remainder + dissipation - work) / after;
  }

  /** E_{h,k}, with the pressure's storage where there is one. */
  static double modified(Problem problem, Bdf bdf, State state, State before, Memory memory) {
    double kinetic = storage(bdf, memory.g0().normSquared(), memory.g1().normSquared());
    double scalar = scalarStorage(bdf, state.q(), before.q()) / problem.scheme().alphaQ();
    double pressure = pressureWeight(bdf) * memory.xi().map(Stored::normSquared).orElse(0.0);
    return kinetic
        + state.q() * phaseStorage(problem, bdf, state, before, memory)
        + scalar
        + pressure;
  }

  /** E_{φ,r,k} of (3.8). */
  static double phaseStorage(Problem problem, Bdf bdf, State state, State before, Memory memory) {
    double extrapolated = 4 * (state.phaseNorm() - memory.phaseCross()) + before.phaseNorm();
    double quadratic = storage(bdf, state.phaseNorm(), extrapolated);
    return problem.physics().capillary()
            * (quadratic + 2 * scalarStorage(bdf, state.r(), before.r()))
        + problem.scheme().cA();
  }

  /** τ²/(2γ). */
  static double pressureWeight(Bdf bdf) {
    return bdf.step() / (2 * bdf.rate());
  }

  /** ‖z‖²/2 for backward Euler, and (‖z‖² + ‖2z − z_before‖²)/4 for BDF2. */
  private static double storage(Bdf bdf, double squared, double extrapolatedSquared) {
    return bdf.order() == 1 ? squared / 2 : (squared + extrapolatedSquared) / 4;
  }

  private static double scalarStorage(Bdf bdf, double value, double before) {
    return storage(bdf, value * value, Math.pow(2 * value - before, 2));
  }

  /** N_{h,k}: the squares of each stored quantity's distance from its extrapolation. */
  private static double remainder(
      Problem problem, Step step, Histories histories, State state, Memory memory) {
    int order = step.bdf().order();
    State last = step.last();
    State earlier = step.earlier();
    double phase =
        state.phaseNorm() - 2 * order * memory.phaseCross() + order * order * last.phaseNorm();
    if (order == 2) {
      double withEarlier =
          step.calculus().nodes().dot(state.phase(), histories.phase().earlier().load());
      phase += earlier.phaseNorm() + 2 * withEarlier - 4 * step.current().memory().phaseCross();
    }
    double r = Math.pow(state.r() - last.r() - (order - 1) * (last.r() - earlier.r()), 2);
    double q = Math.pow(state.q() - last.q() - (order - 1) * (last.q() - earlier.q()), 2);
    double kinetic =
        step.calculus().distanceSquared(memory.g0().values(), histories.kinetic().g1());
    return (kinetic
            + state.q() * problem.physics().capillary() * (phase + 2 * r)
            + q / problem.scheme().alphaQ())
        / (2 * order);
  }
}
