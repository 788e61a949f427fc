package meniscus.solver.scheme;

import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.Vectors;
import meniscus.solver.history.Well;
import meniscus.solver.model.Problem;
import meniscus.solver.monitor.RunFailure;

/**
 * What r stands for, at one phase: U² = ∫G + ∫W + C_G of (3.3), with the walls' energy W.
 *
 * @param slope ⟨G′, χ_i⟩ + ⟨W′, χ_i⟩
 */
record Auxiliary(double root, double[] slope) {
  static Auxiliary at(Problem problem, Calculus calculus, double[] phase) {
    Well well = new Well(problem.scheme().s());
    return of(problem, calculus, well.at(calculus.values(calculus.scalar(phase))), phase);
  }

  /** With the well given, and the phase for the walls. */
  static Auxiliary of(Problem problem, Calculus calculus, Well.Values well, double[] phase) {
    WallEnergy walls = WallEnergy.of(problem, calculus, phase);
    double squared = calculus.integral(well.energy()) + walls.energy() + problem.scheme().cG();
    if (!(squared > 0)) {
      throw new RunFailure(
          Double.isNaN(squared)
              ? "the phase is not a number"
              : "∫G + C_G is not positive; raise scheme.C_G");
    }
    return new Auxiliary(
        Math.sqrt(squared), Vectors.combine(1, calculus.load(well.slope()), 1, walls.load()));
  }
}
