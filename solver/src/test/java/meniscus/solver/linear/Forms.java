package meniscus.solver.linear;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Balancer;
import meniscus.partition.mesh.Box;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Numbering;
import meniscus.partition.mesh.Simplex;
import meniscus.solver.fem.Lagrange;
import meniscus.solver.fem.Quadrature;
import meniscus.solver.petsc.ScotchPartitioner;

/** Plain assembly of test matrices on the unit box, sharing nothing with the scheme's kernels. */
final class Forms {
  /** A basis function at a point. */
  record Shape(double value, double[] gradient) {
    double dot(Shape other) {
      double sum = 0;
      for (int a = 0; a < gradient.length; a++) {
        sum += gradient[a] * other.gradient[a];
      }
      return sum;
    }
  }

  /** An integrand, for component a of the test function and b of the trial function. */
  interface Form {
    double at(double[] centroid, Shape test, int a, Shape trial, int b);
  }

  private Forms() {}

  static Mesh box(Comm comm, int dim, int cells) {
    double[] upper = new double[dim];
    int[] counts = new int[dim];
    Arrays.fill(upper, 1);
    Arrays.fill(counts, cells);
    Mesh mesh = new Box(new double[dim], upper, counts, false).mesh(comm);
    return Balancer.balance(mesh, new ScotchPartitioner());
  }

  static BlockMatrix assemble(
      Mesh mesh, int rowDegree, int columnDegree, int height, int width, Form form) {
    Sparsity sparsity =
        Sparsity.of(mesh.topology().numbering(rowDegree), mesh.topology().numbering(columnDegree));
    BlockMatrix matrix = new BlockMatrix(sparsity, height, width);
    add(mesh, matrix, form);
    matrix.assemble();
    return matrix;
  }

  static void add(Mesh mesh, BlockMatrix matrix, Form form) {
    int dim = mesh.dim();
    Sparsity sparsity = matrix.sparsity();
    int height = matrix.rowWidth();
    int block = height * matrix.columnWidth();
    Quadrature rule = Quadrature.of(dim, sparsity.rows().degree() + sparsity.columns().degree());
    double[] corners = new double[(dim + 1) * dim];
    double[] gradients = new double[corners.length];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      mesh.corners(cell, corners);
      Simplex.gradients(dim, corners, gradients);
      double measure = Math.abs(Simplex.signedMeasure(dim, corners));
      double[] centroid = new double[dim];
      for (int i = 0; i < corners.length; i++) {
        centroid[i % dim] += corners[i] / (dim + 1);
      }
      for (int q = 0; q < rule.points(); q++) {
        Shape[] tests =
            shapes(Lagrange.of(dim, sparsity.rows().degree()), rule.point(q), gradients);
        Shape[] trials =
            shapes(Lagrange.of(dim, sparsity.columns().degree()), rule.point(q), gradients);
        int slot = cell * tests.length * trials.length;
        for (Shape test : tests) {
          for (Shape trial : trials) {
            int start = sparsity.slots()[slot++] * block;
            for (int k = 0; k < block; k++) {
              matrix.values()[start + k] +=
                  measure * rule.weight(q) * form.at(centroid, test, k % height, trial, k / height);
            }
          }
        }
      }
    }
  }

  /** The nodal vector of some functions of position. */
  @SafeVarargs
  static double[] nodal(Mesh mesh, int degree, ToDoubleFunction<double[]>... components) {
    int dim = mesh.dim();
    int width = components.length;
    double[] x = mesh.nodeCoordinates(degree);
    double[] values = new double[x.length / dim * width];
    for (int i = 0; i < values.length; i++) {
      int from = i / width * dim;
      values[i] = components[i % width].applyAsDouble(Arrays.copyOfRange(x, from, from + dim));
    }
    return values;
  }

  /** The largest difference over all ranks, ghosts included. */
  static double distance(Comm comm, double[] x, double[] y) {
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      largest =
          Math.max(
              largest,
              Double.isNaN(x[i] - y[i]) ? Double.POSITIVE_INFINITY : Math.abs(x[i] - y[i]));
    }
    return comm.max(largest);
  }

  static double[] withoutMean(Numbering nodes, double[] x) {
    double mean =
        nodes.comm().sum(Arrays.stream(x, 0, nodes.owned()).sum()) / (double) nodes.globalCount();
    return Arrays.stream(x).map(value -> value - mean).toArray();
  }

  private static Shape[] shapes(Lagrange element, double[] point, double[] gradients) {
    int dim = element.dim();
    double[] values = new double[element.nodes()];
    double[] derivatives = new double[values.length * dim];
    element.values(point, values);
    element.derivatives(point, derivatives);
    Shape[] shapes = new Shape[values.length];
    for (int i = 0; i < values.length; i++) {
      double[] gradient = new double[dim];
      for (int k = 0; k < dim * dim; k++) {
        gradient[k % dim] += derivatives[i * dim + k / dim] * gradients[dim + k];
      }
      shapes[i] = new Shape(values[i], gradient);
    }
    return shapes;
  }
}
