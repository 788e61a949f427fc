package meniscus.solver.fem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * A Lagrange element's mass matrix and its inverse, from ∫ λ^m = d! m! / (|m| + d)! in integers and
 * 34-digit elimination. An error here would be the same in each cell, and so would add up.
 */
final class ExactMass {
  private static final MathContext DIGITS = MathContext.DECIMAL128;

  private final double[][] matrix;
  private final double[][] inverse;

  ExactMass(int[][] indices, int degree) {
    int n = indices.length;
    BigDecimal[][] entries = new BigDecimal[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        entries[i][j] = entry(indices[i], indices[j], degree);
        entries[j][i] = entries[i][j];
      }
    }
    matrix = rounded(entries);
    invert(entries);
    inverse = rounded(entries);
  }

  double[][] matrix() {
    return matrix;
  }

  double[][] inverse() {
    return inverse;
  }

  private static BigDecimal entry(int[] alpha, int[] beta, int degree) {
    int dim = alpha.length - 1;
    long[] byTotalPower = {1};
    long denominator = 1;
    for (int v = 0; v <= dim; v++) {
      long[] powers = product(factors(alpha[v], degree), factors(beta[v], degree));
      for (int m = 0; m < powers.length; m++) {
        powers[m] *= factorial(m);
      }
      byTotalPower = product(byTotalPower, powers);
      denominator *= factorial(alpha[v]) * factorial(beta[v]);
    }
    long common = factorial(2 * degree + dim);
    BigDecimal sum = BigDecimal.ZERO;
    for (int m = 0; m < byTotalPower.length; m++) {
      BigDecimal share = BigDecimal.valueOf(common / factorial(m + dim) * factorial(dim));
      sum = sum.add(share.multiply(BigDecimal.valueOf(byTotalPower[m])));
    }
    return sum.divide(BigDecimal.valueOf(common * denominator), DIGITS);
  }

  /** The coefficients of Π_{j &lt; count} (degree λ − j). */
  private static long[] factors(int count, int degree) {
    long[] polynomial = {1};
    for (int j = 0; j < count; j++) {
      polynomial = product(polynomial, new long[] {-j, degree});
    }
    return polynomial;
  }

  private static long[] product(long[] a, long[] b) {
    long[] c = new long[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        c[i + j] += a[i] * b[j];
      }
    }
    return c;
  }

  private static long factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }

  /** Gauss–Jordan elimination in place; a positive definite matrix needs no pivoting. */
  private static void invert(BigDecimal[][] a) {
    for (int p = 0; p < a.length; p++) {
      BigDecimal pivot = a[p][p];
      a[p][p] = BigDecimal.ONE;
      for (int j = 0; j < a.length; j++) {
        a[p][j] = a[p][j].divide(pivot, DIGITS);
      }
      for (int i = 0; i < a.length; i++) {
        if (i != p) {
          BigDecimal factor = a[i][p];
          a[i][p] = BigDecimal.ZERO;
          for (int j = 0; j < a.length; j++) {
            a[i][j] = a[i][j].subtract(factor.multiply(a[p][j]), DIGITS);
          }
        }
      }
    }
  }

  private static double[][] rounded(BigDecimal[][] a) {
    return Arrays.stream(a)
        .map(row -> Arrays.stream(row).mapToDouble(BigDecimal::doubleValue).toArray())
        .toArray(double[][]::new);
  }
}
