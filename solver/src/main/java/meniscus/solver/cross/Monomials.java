package meniscus.solver.cross;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The monomials z^α up to a degree, ordered by degree and then as 1; x, y, z; x², xy, xz, y², yz,
 * z²; and so on. The variables are a cell's reference coordinates less {@link #CENTRE}.
 */
final class Monomials {
  /** Near the centroid, which keeps coefficients small, and exact in binary. */
  static final double CENTRE = 0.25;

  private final int dim;
  private final int degree;
  private final int[][] exponents;
  private final int[] parent;
  private final int[] lastAxis;
  private final int[] raised;

  Monomials(int dim, int degree) {
    this.dim = dim;
    this.degree = degree;
    int count = count(dim, degree);
    parent = new int[count];
    lastAxis = new int[count];
    List<int[]> list = new ArrayList<>(List.of(new int[dim]));
    for (int i = 0; list.size() < count; i++) {
      for (int axis = lastAxis[i]; axis < dim; axis++) {
        int[] exponent = list.get(i).clone();
        exponent[axis]++;
        parent[list.size()] = i;
        lastAxis[list.size()] = axis;
        list.add(exponent);
      }
    }
    exponents = list.toArray(int[][]::new);
    raised = new int[count(dim, degree - 1) * dim];
    Arrays.setAll(raised, i -> product(i / dim, 1 + i % dim));
  }

  /** The dimension of the polynomials of a degree; zero for degree −1. */
  static int count(int dim, int degree) {
    return (degree + 1) * (degree + 2) / 2 * (dim == 2 ? 3 : degree + 3) / 3;
  }

  int dim() {
    return dim;
  }

  int degree() {
    return degree;
  }

  int count() {
    return parent.length;
  }

  int exponent(int i, int axis) {
    return exponents[i][axis];
  }

  int degreeOf(int i) {
    return Arrays.stream(exponents[i]).sum();
  }

  /** Monomial i, unless it is 1, is its parent times the variable of its {@link #lastAxis}. */
  int parent(int i) {
    return parent[i];
  }

  int lastAxis(int i) {
    return lastAxis[i];
  }

  /** Monomial i, of less than the full degree, times a variable. */
  int raised(int i, int axis) {
    return raised[i * dim + axis];
  }

  /** The product of two monomials; a search, for building tables. */
  int product(int i, int j) {
    int[] sum = new int[dim];
    Arrays.setAll(sum, axis -> exponents[i][axis] + exponents[j][axis]);
    int k = Math.max(i, j);
    while (!Arrays.equals(exponents[k], sum)) {
      k++;
    }
    return k;
  }

  /** All the monomials at a point. */
  void evaluate(double[] z, double[] out) {
    out[0] = 1;
    for (int i = 1; i < parent.length; i++) {
      out[i] = out[parent[i]] * z[lastAxis[i]];
    }
  }
}
