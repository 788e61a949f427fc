package meniscus.solver.fem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Conical products of Gauss–Jacobi rules: n points along each axis are exact to degree 2n − 1.
 * Computed with 34 digits and rounded once, so that long sums of integrals have no bias.
 */
final class ConicalRules {
  private static final MathContext DIGITS = MathContext.DECIMAL128;
  private static final BigDecimal ONE = BigDecimal.ONE;

  private ConicalRules() {}

  /** Rows of a weight and a barycentric point. */
  static List<double[]> of(int dim, int degree) {
    List<BigDecimal[]> rows = List.<BigDecimal[]>of(new BigDecimal[] {ONE, ONE});
    // A simplex is a cone over its facet: λ = ((1 − t) λ', t), with density d (1 − t)^(d−1).
    for (int d = 1; d <= dim; d++) {
      List<BigDecimal[]> cone = new ArrayList<>();
      for (BigDecimal[] axis : gaussJacobi(degree / 2 + 1, d - 1)) {
        for (BigDecimal[] base : rows) {
          BigDecimal[] row = new BigDecimal[d + 2];
          row[0] = base[0].multiply(axis[0], DIGITS);
          for (int v = 1; v <= d; v++) {
            row[v] = base[v].multiply(ONE.subtract(axis[1]), DIGITS);
          }
          row[d + 1] = axis[1];
          cone.add(row);
        }
      }
      rows = cone;
    }
    List<double[]> rounded = new ArrayList<>();
    for (BigDecimal[] row : rows) {
      double[] values = new double[row.length];
      for (int i = 0; i < row.length; i++) {
        values[i] = row[i].doubleValue();
      }
      rounded.add(values);
    }
    return rounded;
  }

  /** Pairs of weight and point for the density (α + 1)(1 − t)^α on (0, 1). */
  private static List<BigDecimal[]> gaussJacobi(int n, int alpha) {
    List<BigDecimal[]> rule = new ArrayList<>();
    // Newton's method from the left, with the roots found so far divided out, cannot miss one.
    for (int i = 0; i < n; i++) {
      BigDecimal t = BigDecimal.ZERO;
      BigDecimal[] p;
      BigDecimal step;
      do {
        p = jacobi(n, alpha, t);
        BigDecimal slope = p[1];
        for (BigDecimal[] found : rule) {
          slope = slope.subtract(p[0].divide(t.subtract(found[1]), DIGITS), DIGITS);
        }
        step = p[0].divide(slope, DIGITS);
        t = t.subtract(step, DIGITS);
      } while (Math.abs(step.doubleValue()) > 1e-21);
      BigDecimal scale = t.multiply(ONE.subtract(t)).multiply(p[1].pow(2), DIGITS);
      rule.add(new BigDecimal[] {BigDecimal.valueOf(alpha + 1L).divide(scale, DIGITS), t});
    }
    return rule;
  }

  /** Value and derivative of the polynomial ₂F₁(−n, n + α + 1; 1; t), by Horner's rule. */
  private static BigDecimal[] jacobi(int n, int alpha, BigDecimal t) {
    BigDecimal value = ONE;
    BigDecimal slope = BigDecimal.ZERO;
    for (long j = n - 1L; j >= 0; j--) {
      BigDecimal ratio =
          BigDecimal.valueOf((j - n) * (j + n + alpha + 1))
              .divide(BigDecimal.valueOf((j + 1) * (j + 1)), DIGITS);
      slope = ratio.multiply(value.add(t.multiply(slope)), DIGITS);
      value = ONE.add(ratio.multiply(t).multiply(value), DIGITS);
    }
    return new BigDecimal[] {value, slope};
  }
}
