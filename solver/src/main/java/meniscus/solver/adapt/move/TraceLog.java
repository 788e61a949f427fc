package meniscus.solver.adapt.move;

import meniscus.partition.mesh.Simplex;
import meniscus.solver.adapt.metric.Tensors;

/**
 * One cell's term of the trace-logarithmic functional (5.3), as a function of its computational
 * corners ξ while its physical corners x stay:
 *
 * <pre>
 *   I = |K| √det M { t^p − c log det A },   A = M̂ P M⁻¹ Pᵀ,   P = ∂ξ/∂x,   t = tr A,   c = p d^(p−1) θ^p
 * </pre>
 *
 * <p>M̂ is the metric in which the reference cell counts as regular; the paper's is the identity.
 */
final class TraceLog {
  private final int dim;
  private final int corners;
  private final double power;
  private final double constant;
  private final Tensors tensors;
  private final double[] inverse;
  private final double[] physicalGradients;
  private final double[] gradients;
  private final double[] scratch;

  /** k_vw = ∇λ_vᵀ M⁻¹ ∇λ_w. */
  private final double[] coupling;

  /** b_v = ∂t/∂ξ_v over 2. */
  private final double[] pull;

  private final double[] referenceMetric;
  private double weight;
  private double trace;
  private double tracePower;

  TraceLog(int dim, double gamma, double theta) {
    this.dim = dim;
    corners = dim + 1;
    power = dim * gamma / 2;
    constant = power * Math.pow(dim, power - 1) * Math.pow(theta, power);
    tensors = new Tensors(dim);
    inverse = new double[dim * dim];
    referenceMetric = new double[dim * dim];
    physicalGradients = new double[corners * dim];
    gradients = new double[corners * dim];
    scratch = new double[dim];
    coupling = new double[corners * corners];
    pull = new double[corners * dim];
  }

  /** Turns to a cell, whose two metrics start at {@code at}. */
  void select(double[] x, double[] xi, double[] metrics, double[] referenceMetrics, int at) {
    System.arraycopy(referenceMetrics, at, referenceMetric, 0, dim * dim);
    weight =
        Math.abs(Simplex.gradients(dim, x, physicalGradients))
            * Math.sqrt(tensors.invert(metrics, at, inverse));
    Simplex.gradients(dim, xi, gradients);
    for (int v = 0; v < corners; v++) {
      for (int a = 0; a < dim; a++) {
        scratch[a] = dot(inverse, a * dim, physicalGradients, v * dim);
      }
      for (int w = 0; w < corners; w++) {
        coupling[v * corners + w] = dot(scratch, 0, physicalGradients, w * dim);
      }
    }
    trace = 0;
    for (int v = 0; v < corners; v++) {
      for (int a = 0; a < dim; a++) {
        scratch[a] = 0;
        for (int w = 1; w < corners; w++) {
          scratch[a] += (xi[w * dim + a] - xi[a]) * coupling[v * corners + w];
        }
      }
      for (int a = 0; a < dim; a++) {
        pull[v * dim + a] = dot(referenceMetric, a * dim, scratch, 0);
        trace += (xi[v * dim + a] - xi[a]) * pull[v * dim + a];
      }
    }
    tracePower = 2 * power * Math.pow(trace, power - 1);
  }

  /** ∂I/∂ξ of a corner along an axis: (5.4). */
  double gradient(int v, int a) {
    return weight * (tracePower * pull[v * dim + a] - 2 * constant * gradients[v * dim + a]);
  }

  /**
   * Adds the block of two corners of a positive Hessian, column by column. Of the logarithm it
   * keeps the part that changes the cell's measure; the rest cancels between cells of equal weight.
   */
  void addHessian(int v, int w, double factor, double[] out, int at) {
    double scale = factor * weight;
    double stiffness = scale * tracePower * coupling[v * corners + w];
    double bend = scale * 2 * (power - 1) * tracePower / trace;
    for (int b = 0; b < dim; b++) {
      double pulled = bend * pull[w * dim + b];
      double squeezed = scale * 2 * constant * gradients[w * dim + b];
      for (int a = 0; a < dim; a++) {
        out[at + b * dim + a] +=
            stiffness * referenceMetric[a * dim + b]
                + pulled * pull[v * dim + a]
                + squeezed * gradients[v * dim + a];
      }
    }
  }

  private double dot(double[] x, int i, double[] y, int j) {
    return x[i] * y[j] + x[i + 1] * y[j + 1] + (dim == 3 ? x[i + 2] * y[j + 2] : 0);
  }
}
