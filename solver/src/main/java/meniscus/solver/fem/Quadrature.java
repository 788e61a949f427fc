package meniscus.solver.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A rule on a simplex of measure 1, with positive weights and interior points: fully symmetric up
 * to degree 10 on triangles and 8 on tetrahedra, and a conical Gauss product otherwise.
 */
public final class Quadrature {
  private static final int MAX_DEGREE = 30;
  private static final Map<List<Integer>, Quadrature> RULES = new ConcurrentHashMap<>();

  private final double[][] points;
  private final double[] weights;

  private Quadrature(List<double[]> rows) {
    weights = rows.stream().mapToDouble(row -> row[0]).toArray();
    points =
        rows.stream().map(row -> Arrays.copyOfRange(row, 1, row.length)).toArray(double[][]::new);
  }

  /** The shared rule that is exact for polynomials of the given degree. */
  public static Quadrature of(int dim, int degree) {
    if (dim < 1 || dim > 3 || degree < 0 || degree > MAX_DEGREE) {
      throw new IllegalArgumentException(
          "no quadrature rule of degree " + degree + " in dimension " + dim);
    }
    return RULES.computeIfAbsent(
        List.of(dim, degree),
        key ->
            new Quadrature(
                SymmetricRules.find(dim, degree)
                    .filter(rows -> degree > 1)
                    .orElseGet(() -> ConicalRules.of(dim, degree))));
  }

  /** The number of points. */
  public int points() {
    return weights.length;
  }

  /** The dim + 1 barycentric coordinates of a point; shared, so not to be changed. */
  public double[] point(int q) {
    return points[q];
  }

  /** The weight of a point; the weights add up to 1. */
  public double weight(int q) {
    return weights[q];
  }
}
