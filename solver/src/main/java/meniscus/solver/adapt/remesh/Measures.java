package meniscus.solver.adapt.remesh;

import meniscus.solver.adapt.metric.MetricField;
import meniscus.solver.adapt.metric.Tensors;

/** The size and shape of a cell in M_K, the mean of its vertices' metrics. Serves one thread. */
final class Measures {
  /**
   * Edges between 1/√2 and √2 are in band. The hair's breadth more keeps the diagonal of a unit
   * square off the threshold.
   */
  static final double LONG = Math.sqrt(2) * (1 + 1e-7);

  static final double SHORT = 1 / LONG;

  /** Two figures closer than this are equal, so that round-off never chooses between them. */
  static final double TIE = 1.1e-7;

  /** Barycentric weights of new places are multiples of 1 over this. */
  private static final double WEIGHT_STEPS = 128;

  /** Two thirds of the bits of 1.0, less 1/30 of a binade to centre the error. */
  private static final long CUBE_ROOT_BIAS = (682L << 52) - (1L << 52) / 30;

  private final int dim;
  private final Tensors tensors;
  private final double unitMeasure;
  private final double[] mean;

  Measures(int dim) {
    this.dim = dim;
    tensors = new Tensors(dim);
    unitMeasure = MetricField.unitMeasure(dim);
    mean = new double[dim * dim];
  }

  /**
   * Rounds a barycentric weight, so that round-off in the metric leaves no trace in the
   * coordinates. The thresholds lie off the simple fractions that symmetry produces.
   */
  static double rounded(double weight) {
    return Math.floor(weight * WEIGHT_STEPS + 0.4871393) / WEIGHT_STEPS;
  }

  static boolean inBand(double length) {
    return length >= SHORT && length <= LONG;
  }

  /** The length, or twice the area, of the facet with the first dim of these vertices. */
  static double facetSpan(int dim, double[] x, int[] facet) {
    int o = facet[0] * dim;
    int a = facet[1] * dim;
    int b = facet[dim - 1] * dim;
    double squared = 0;
    for (int i = 0; i < dim; i++) {
      int j = (i + 1) % dim;
      double part =
          dim == 2
              ? x[a + i] - x[o + i]
              : (x[a + i] - x[o + i]) * (x[b + j] - x[o + j])
                  - (x[a + j] - x[o + j]) * (x[b + i] - x[o + i]);
      squared += part * part;
    }
    return Math.sqrt(squared);
  }

  /** The determinant of the edges from the first of the vertices {@code cells[at…]}. */
  double determinant(double[] x, int[] cells, int at) {
    int o = cells[at] * dim;
    int a = cells[at + 1] * dim;
    int b = cells[at + 2] * dim;
    double ax = x[a] - x[o];
    double ay = x[a + 1] - x[o + 1];
    double bx = x[b] - x[o];
    double by = x[b + 1] - x[o + 1];
    if (dim == 2) {
      return ax * by - ay * bx;
    }
    int c = cells[at + 3] * 3;
    double az = x[a + 2] - x[o + 2];
    double bz = x[b + 2] - x[o + 2];
    return (ay * bz - az * by) * (x[c] - x[o])
        + (az * bx - ax * bz) * (x[c + 1] - x[o + 1])
        + (ax * by - ay * bx) * (x[c + 2] - x[o + 2]);
  }

  /** |K| √det M_K in unit simplices, with the sign of the cell's orientation. */
  double size(double[] x, double[] metric, int[] cells, int at) {
    int width = dim * dim;
    int a = cells[at] * width;
    int b = cells[at + 1] * width;
    int c = cells[at + 2] * width;
    int d = cells[at + dim] * width;
    for (int i = 0; i < width; i++) {
      double sum = metric[a + i] + metric[b + i] + metric[c + i];
      mean[i] = dim == 2 ? sum * (1.0 / 3) : (sum + metric[d + i]) * 0.25;
    }
    double factorial = dim == 2 ? 2 : 6;
    return determinant(x, cells, at) * Math.sqrt(tensors.det(mean, 0)) / (factorial * unitMeasure);
  }

  /**
   * size^(2/d) over the mean squared edge length: 1 for a regular cell, 0 for a flat one, and
   * negative for one of negative orientation.
   */
  double meanRatio(double[] x, double[] metric, int[] cells, int at) {
    double size = size(x, metric, cells, at);
    double squares = 0;
    for (int i = 1; i <= dim; i++) {
      for (int j = 0; j < i; j++) {
        squares += tensors.squaredLength(mean, 0, x, cells[at + j], cells[at + i]);
      }
    }
    if (dim == 2) {
      return 3 * size / squares;
    }
    double root = cubeRoot(Math.abs(size));
    return Math.copySign(6 * root * root / squares, size);
  }

  /**
   * Cheaper than {@link Math#cbrt}, and good to 1e-13: a third of the exponent is within 4 %, and
   * each of Halley's steps cubes the error.
   */
  private static double cubeRoot(double value) {
    if (value < Double.MIN_NORMAL) {
      return 0;
    }
    double root = Double.longBitsToDouble(Double.doubleToRawLongBits(value) / 3 + CUBE_ROOT_BIAS);
    for (int step = 0; step < 2; step++) {
      double cube = root * root * root;
      root *= (cube + 2 * value) / (2 * cube + value);
    }
    return root;
  }
}
