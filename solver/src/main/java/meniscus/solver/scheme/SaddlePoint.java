package meniscus.solver.scheme;

import java.util.Arrays;
import java.util.Optional;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Vectors;
import meniscus.solver.history.KineticHistory;
import meniscus.solver.history.Step;
import meniscus.solver.history.Stored;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.linear.SaddleSystem;

/** Section 3.2: velocity and pressure from one system, (5.14). */
final class SaddlePoint implements Coupling {
  private final FlowMatrices matrices;
  private final SaddleSystem system;
  private final FlowTrend trend = new FlowTrend();

  SaddlePoint(FlowMatrices matrices, LinearSolvers solvers) {
    this.matrices = matrices;
    system =
        solvers.saddle(
            "flow", matrices.momentum(), matrices.divergence(), matrices.pressureLaplacian());
  }

  @Override
  public Flow solve(
      Step step, KineticHistory history, Momentum momentum, CapillaryExchange exchange) {
    assemble(step, momentum);
    double[] load = Vectors.combine(1, momentum.inertia(), 1, momentum.force());
    CapillaryExchange.Result result =
        exchange.solve(
            system::solve,
            system.tolerance(),
            load,
            momentum.capillary(),
            trend.guess(step, matrices.walls()));
    SaddleSystem.Solution flow = trend.add(step, result.flow());
    double[] velocity = matrices.walls().apply(flow.velocity());
    return new Flow(velocity, flow.pressure(), result.q(), velocity, Optional.empty(), 0);
  }

  @Override
  public Optional<Stored> history(Calculus calculus, CellArray density, double[] pressure) {
    return Optional.empty();
  }

  private void assemble(Step step, Momentum momentum) {
    Calculus calculus = step.calculus();
    matrices.assembleMomentum(step, momentum);
    matrices.assembleDivergence(calculus);
    matrices.assemblePressureLaplacian(calculus, momentum.density(), step.bdf().rate());
    double[] viscous =
        calculus.massDiagonal(momentum.viscosity().reciprocal(0.5), calculus.pressureNodes());
    system.update(Arrays.stream(viscous).map(mass -> 1 / mass).toArray());
  }

  @Override
  public void close() {
    system.close();
  }
}
