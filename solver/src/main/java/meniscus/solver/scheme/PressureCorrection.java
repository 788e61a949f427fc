package meniscus.solver.scheme;

import java.util.Optional;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Vectors;
import meniscus.solver.history.KineticHistory;
import meniscus.solver.history.Looseness;
import meniscus.solver.history.Step;
import meniscus.solver.history.Stored;
import meniscus.solver.history.Trend;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.linear.LinearSystem;
import meniscus.solver.linear.SaddleSystem;

/**
 * Section 3.3: a tentative velocity, then its projection.
 *
 * <p>A solve with S_p = B M_ρ⁻¹ Bᵀ is a solve with [M_ρ, −Bᵀ; B, 0], which splits a load into a
 * solenoidal part and a gradient ρ∇_ρ π. The three solves share that system's set-up.
 */
final class PressureCorrection implements Coupling {
  private final FlowMatrices matrices;
  private final BlockMatrix mass;
  private final LinearSystem massSystem;
  private final LinearSystem momentumSystem;
  private final SaddleSystem projection;
  private final FlowTrend transferred = new FlowTrend();
  private final FlowTrend shifted = new FlowTrend();
  private final FlowTrend tentative = new FlowTrend();
  private final FlowTrend corrected = new FlowTrend();
  private final Trend gradients = new Trend();

  PressureCorrection(FlowMatrices matrices, BlockMatrix mass, LinearSolvers solvers) {
    this.matrices = matrices;
    this.mass = mass;
    massSystem = solvers.symmetric("mass", mass);
    momentumSystem = solvers.momentum(matrices.momentum());
    projection = solvers.projection(mass, matrices.divergence(), matrices.pressureLaplacian());
  }

  @Override
  public Flow solve(
      Step step, KineticHistory history, Momentum momentum, CapillaryExchange exchange) {
    Calculus calculus = step.calculus();
    Numbering nodes = calculus.nodes();
    double rate = step.bdf().rate();
    assemble(step, momentum);

    // Step 4: π_tr and π̄ of (3.12).
    CellArray xi = history.xi().orElseThrow();
    double[] xiLoad = matrices.walls().apply(calculus.load(xi.times(momentum.rootDensity())));
    double[] barLoad = Vectors.combine(1, xiLoad, 1, momentum.inertia());
    double looseness = Looseness.ofPart(Vectors.norm(nodes, xiLoad), Vectors.norm(nodes, barLoad));
    double[] piTransferred = split(step, xiLoad, transferred, looseness).pressure();
    double[] piBar = split(step, barLoad, shifted, 1).pressure();

    // Step 5: (3.13).
    double[] load = Vectors.combine(1, momentum.inertia(), 1, momentum.force());
    CapillaryExchange.Result result =
        exchange.solve(
            (part, guess, loose) ->
                new SaddleSystem.Solution(
                    momentumSystem.solve(part, guess.velocity(), loose), guess.pressure()),
            momentumSystem.tolerance(),
            Vectors.combine(1, load, 1, matrices.divergence().transposeTimes(piBar)),
            momentum.capillary(),
            tentative.guess(step, matrices.walls()));
    double[] star = matrices.walls().apply(tentative.add(step, result.flow()).velocity());

    // Step 6: (3.14), iterating on u − u*, which is small.
    SaddleSystem.Solution change = corrected.guessOrZero(step);
    SaddleSystem.Solution projected =
        projection.solve(
            mass.times(star),
            new SaddleSystem.Solution(
                Vectors.combine(1, star, 1, change.velocity()), change.pressure()),
            1);
    double[] velocity = matrices.walls().apply(projected.velocity());
    double[] correction = Vectors.combine(1, velocity, -1, star);
    corrected.add(step, new SaddleSystem.Solution(correction, projected.pressure()));
    double[] pi = Vectors.combine(1, piTransferred, rate, projected.pressure());
    double[] gradient = gradient(pi, gradients.guess(step, () -> new double[star.length]));
    gradients.add(step, gradient);

    Stored stored = Stored.of(calculus, weighted(calculus, gradient, momentum.rootDensity()));
    CellArray increment =
        weighted(calculus, Vectors.times(-rate, correction), momentum.rootDensity());
    CellArray lost = xi.combine(1, -1, stored.values().combine(1, -1, increment));
    // What a remeshing's projection took from ξ is orthogonal to all that is left.
    double projectionLoss =
        step.fromLast().sameTopology()
            ? 0
            : step.current().memory().xi().orElseThrow().normSquared() - calculus.normSquared(xi);
    double remainder =
        EnergyBalance.pressureWeight(step.bdf())
            * (calculus.normSquared(increment) + calculus.normSquared(lost) + projectionLoss);
    // The pressure in the momentum equation is π̄ + δπ; π lacks the gradient part of ζ_H.
    double[] pressure = Vectors.combine(1, piBar, rate, projected.pressure());
    pressure = Vectors.combine(1, pressure, 1, viscousPart(calculus, correction, momentum));
    return new Flow(velocity, pressure, result.q(), star, Optional.of(stored), remainder);
  }

  @Override
  public Optional<Stored> history(Calculus calculus, CellArray density, double[] pressure) {
    assembleMass(calculus, density);
    double[] gradient = gradient(pressure, new double[calculus.nodes().count() * calculus.dim()]);
    return Optional.of(Stored.of(calculus, weighted(calculus, gradient, density.sqrt())));
  }

  /**
   * 2η ∇·(u − u*)/Re. The viscous stress was taken of u*, and of the gradient u − u* it is itself
   * nearly a gradient. Adding it gives the rotational form's pressure, with no effect on the
   * scheme.
   */
  private static double[] viscousPart(Calculus calculus, double[] correction, Momentum momentum) {
    CellArray stress =
        calculus
            .values(calculus.divergence(calculus.vector(correction)))
            .times(momentum.viscosity());
    return calculus.nodalMeans(calculus.project(stress.times(2), calculus.degree() - 1));
  }

  private SaddleSystem.Solution split(Step step, double[] load, FlowTrend trend, double looseness) {
    return trend.add(step, projection.solve(load, trend.guessOrZero(step), looseness));
  }

  /** ∇_ρ π of (3.10). */
  private double[] gradient(double[] pi, double[] guess) {
    return massSystem.solve(Vectors.times(-1, matrices.divergence().transposeTimes(pi)), guess, 1);
  }

  private static CellArray weighted(Calculus calculus, double[] vector, CellArray rootDensity) {
    return calculus.values(calculus.vector(vector)).times(rootDensity);
  }

  private void assemble(Step step, Momentum momentum) {
    Calculus calculus = step.calculus();
    matrices.assembleMomentum(step, momentum);
    momentumSystem.update();
    assembleMass(calculus, momentum.density());
    matrices.assemblePressureLaplacian(calculus, momentum.density(), 1);
    projection.update(new double[calculus.pressureNodes().count()]);
  }

  private void assembleMass(Calculus calculus, CellArray density) {
    matrices.assembleDivergence(calculus);
    matrices.assembleMass(calculus, density, mass);
    massSystem.update();
  }

  @Override
  public void close() {
    projection.close();
    momentumSystem.close();
    massSystem.close();
    mass.close();
  }
}
