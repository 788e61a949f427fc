package meniscus.benchmarks.convergence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import meniscus.solver.model.Formula;
import meniscus.solver.model.Initial;
import meniscus.solver.model.Material;
import meniscus.solver.model.MobilityLaw;
import meniscus.solver.model.Physics;
import meniscus.solver.model.Sources;

/**
 * The manufactured solution on the unit square or cube, with the sources that make it exact.
 *
 * <pre>
 * φ = tanh g,  g = k (Π cos πx_i − 0.35 sin πt)     μ = −Cn² Δφ + φ³ − φ
 * u = A ∇ψ,    ψ = 0.1 Π sin² πx_i sin πt           p = 0.1 Π cos πx_i cos πt
 * </pre>
 *
 * A has 1 above its diagonal and −1 below, so ∇·u = 0. The paper's solution is the 2D one with k =
 * 3. An instance remembers its last point, and so serves one thread.
 */
final class Manufactured {
  private static final double PI = Math.PI;
  private static final double SHIFT = 0.35;
  private static final double AMPLITUDE = 0.1;

  private final int dim;
  private final double steepness;
  private final Physics physics;

  /** By axis, the derivatives 0 to 3 of cos πx and of sin² πx. */
  private final double[][] cosines;

  private final double[][] bumps;
  private final double[] place;
  private double time = Double.NaN;

  private double phase;
  private double potential;
  private double pressure;
  private double phaseSource;
  private final double[] phaseGradient;
  private final double[] potentialGradient;
  private final double[] phaseHessian;
  private final double[] velocity;
  private final double[] force;

  Manufactured(int dim, double steepness, double peclet) {
    this.dim = dim;
    this.steepness = steepness;
    physics =
        new Physics(
            1,
            1,
            0.14,
            peclet,
            new Material(1.2, 0.8),
            new Material(0.15, 0.05),
            MobilityLaw.CONSTANT,
            new double[dim]);
    cosines = new double[dim][4];
    bumps = new double[dim][4];
    place = new double[dim];
    phaseGradient = new double[dim];
    potentialGradient = new double[dim];
    phaseHessian = new double[dim * dim];
    velocity = new double[dim];
    force = new double[dim];
  }

  static Manufactured ofPaper() {
    return new Manufactured(2, 3, 0.14);
  }

  int dim() {
    return dim;
  }

  Physics physics() {
    return physics;
  }

  Formula phase() {
    return (x, t) -> at(x, t).phase;
  }

  Formula potential() {
    return (x, t) -> at(x, t).potential;
  }

  Formula pressure() {
    return (x, t) -> at(x, t).pressure;
  }

  List<Formula> velocity() {
    return components(velocity);
  }

  /** Entry {@code a * dim + b} is ∂²φ/∂x_a∂x_b. */
  List<Formula> phaseHessian() {
    return components(phaseHessian);
  }

  Initial initial() {
    return new Initial(phase(), velocity(), Optional.of(pressure()));
  }

  Sources sources() {
    return new Sources(Optional.of((x, t) -> at(x, t).phaseSource), components(force));
  }

  private List<Formula> components(double[] vector) {
    return IntStream.range(0, vector.length)
        .<Formula>mapToObj(
            i ->
                (x, t) -> {
                  at(x, t);
                  return vector[i];
                })
        .toList();
  }

  private Manufactured at(double[] x, double t) {
    if (t == time && Arrays.equals(x, place)) {
      return this;
    }
    time = t;
    for (int axis = 0; axis < dim; axis++) {
      place[axis] = x[axis];
      double sin = Math.sin(PI * x[axis]);
      double cos = Math.cos(PI * x[axis]);
      cosines[axis][0] = cos;
      cosines[axis][1] = -PI * sin;
      cosines[axis][2] = -PI * PI * cos;
      bumps[axis][0] = sin * sin;
      bumps[axis][1] = 2 * PI * sin * cos;
      bumps[axis][2] = 2 * PI * PI * (cos * cos - sin * sin);
      bumps[axis][3] = -4 * PI * PI * bumps[axis][1];
    }
    double sin = Math.sin(PI * t);
    double cos = Math.cos(PI * t);
    pressure = AMPLITUDE * derivative(cosines, -1, -1, -1) * cos;
    for (int i = 0; i < dim; i++) {
      velocity[i] = sin * flow(i, -1, -1);
    }
    evaluatePhase(sin, cos);
    evaluateForce(sin, cos);
    return this;
  }

  /** The chain rule on tanh g, with Δg = κ (g − its shift), so that ∇Δg = κ ∇g. */
  private void evaluatePhase(double sin, double cos) {
    double kappa = -dim * PI * PI;
    double product = derivative(cosines, -1, -1, -1);
    double laplacianG = kappa * steepness * product;
    phase = 1 - 2 / (Math.exp(2 * steepness * (product - SHIFT * sin)) + 1);
    double first = 1 - phase * phase;
    double second = -2 * phase * first;
    double third = -2 * (first * first + phase * second);
    double fourth = -2 * (3 * first * second + phase * third);

    double slopeSquared = 0;
    double hessianSquared = 0;
    double alongSlope = 0;
    for (int a = 0; a < dim; a++) {
      double slope = steepness * derivative(cosines, a, -1, -1);
      double hessianTimesSlope = 0;
      for (int b = 0; b < dim; b++) {
        double other = steepness * derivative(cosines, b, -1, -1);
        double hessian = steepness * derivative(cosines, a, b, -1);
        hessianSquared += hessian * hessian;
        hessianTimesSlope += hessian * other;
        phaseHessian[a * dim + b] = second * slope * other + first * hessian;
      }
      slopeSquared += slope * slope;
      alongSlope += slope * hessianTimesSlope;
      phaseGradient[a] = slope;
      potentialGradient[a] = 2 * second * hessianTimesSlope;
    }
    double cahnSquared = physics.cahn() * physics.cahn();
    double wellCurvature = 3 * phase * phase - 1;
    double laplacian = second * slopeSquared + first * laplacianG;
    double rise = third * slopeSquared + second * laplacianG + first * kappa;
    double bilaplacian =
        (fourth * slopeSquared + third * laplacianG + 4 * second * kappa) * slopeSquared
            + 4 * third * alongSlope
            + 2 * second * hessianSquared
            + rise * laplacianG;
    potential = -cahnSquared * laplacian - phase * first;
    double potentialLaplacian =
        -cahnSquared * bilaplacian
            + 6 * phase * first * first * slopeSquared
            + wellCurvature * laplacian;
    phaseSource = -first * steepness * SHIFT * PI * cos - potentialLaplacian / physics.peclet();
    for (int a = 0; a < dim; a++) {
      potentialGradient[a] =
          -cahnSquared * (potentialGradient[a] + rise * phaseGradient[a])
              + wellCurvature * first * phaseGradient[a];
      phaseGradient[a] *= first;
      phaseSource += velocity[a] * phaseGradient[a];
    }
  }

  /** The momentum equation's left side, in which ∂ρ/∂t + ∇·J_ρ is ρ_φ times the phase source. */
  private void evaluateForce(double sin, double cos) {
    double density = physics.density().at(phase);
    double densitySlope = physics.density().slope();
    for (int i = 0; i < dim; i++) {
      double transport = 0;
      double stress = 0;
      for (int j = 0; j < dim; j++) {
        double gradient = sin * flow(i, j, -1);
        transport +=
            (density * velocity[j] - densitySlope * potentialGradient[j] / physics.peclet())
                * gradient;
        stress +=
            physics.viscosity().at(phase) * sin * flow(i, j, j)
                + physics.viscosity().slope()
                    * phaseGradient[j]
                    * (gradient + sin * flow(j, i, -1));
      }
      force[i] =
          density * PI * cos * flow(i, -1, -1)
              + densitySlope * phaseSource * velocity[i] / 2
              + transport
              - stress / physics.reynolds()
              + AMPLITUDE * cos * derivative(cosines, i, -1, -1)
              + physics.capillary() * phase * potentialGradient[i];
    }
  }

  /** Component i of u over sin πt, differentiated along the axes a and b; −1 is no axis. */
  private double flow(int i, int a, int b) {
    double sum = 0;
    for (int j = 0; j < dim; j++) {
      if (j != i) {
        sum += Integer.signum(j - i) * derivative(bumps, j, a, b);
      }
    }
    return AMPLITUDE * sum;
  }

  /** A product of one factor for each axis, differentiated along a, b and c; −1 is no axis. */
  private double derivative(double[][] factors, int a, int b, int c) {
    double product = 1;
    for (int axis = 0; axis < dim; axis++) {
      product *= factors[axis][(a == axis ? 1 : 0) + (b == axis ? 1 : 0) + (c == axis ? 1 : 0)];
    }
    return product;
  }
}
