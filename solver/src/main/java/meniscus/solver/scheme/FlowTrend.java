package meniscus.solver.scheme;

import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.WallProjector;
import meniscus.solver.history.Crossing;
import meniscus.solver.history.Step;
import meniscus.solver.history.Trend;
import meniscus.solver.linear.SaddleSystem;

/** The {@link Trend} of a velocity and a pressure together. */
final class FlowTrend {
  private final Trend velocities = new Trend();
  private final Trend pressures = new Trend();

  /** Without a trend, the last level's flow. */
  SaddleSystem.Solution guess(Step step, WallProjector walls) {
    int degree = step.calculus().degree();
    Crossing crossing = step.fromLast();
    return new SaddleSystem.Solution(
        velocities.guess(
            step,
            () ->
                walls.apply(
                    crossing
                        .approximate(step.last().velocity(), degree, step.calculus().dim())
                        .clone())),
        pressures.guess(
            step, () -> crossing.approximate(step.current().pressure(), degree - 1, 1)));
  }

  /** Without a trend, zero. */
  SaddleSystem.Solution guessOrZero(Step step) {
    Calculus calculus = step.calculus();
    return new SaddleSystem.Solution(
        velocities.guess(step, () -> new double[calculus.nodes().count() * calculus.dim()]),
        pressures.guess(step, () -> new double[calculus.pressureNodes().count()]));
  }

  SaddleSystem.Solution add(Step step, SaddleSystem.Solution solution) {
    velocities.add(step, solution.velocity());
    pressures.add(step, solution.pressure());
    return solution;
  }
}
