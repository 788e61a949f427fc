package meniscus.solver.fem;

import java.util.Arrays;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.Sparsity;

/**
 * The bilinear forms of the scheme on one topology. Each method replaces a matrix's values with
 * this rank's cells' contributions; the caller applies wall conditions and then assembles.
 */
public final class Forms {
  private static final int SCATTERED_TOGETHER = 32;

  private final int dim;
  private final int nodes;
  private final Sparsity sparsity;
  private final ElementMatrices element;
  private final double[][] mass;
  private final double[][] stiffness;

  /** Forms between functions of the given degree. Collective. */
  public Forms(Calculus calculus, int degree) {
    Numbering numbering = calculus.mesh().topology().numbering(degree);
    dim = calculus.dim();
    sparsity = Sparsity.of(numbering, numbering);
    element = new ElementMatrices(calculus, degree);
    nodes = element.nodes();
    mass = element.symmetricRows();
    stiffness = element.symmetricRows();
  }

  public Sparsity sparsity() {
    return sparsity;
  }

  /** A matrix with this many unknowns at each node. */
  public BlockMatrix newMatrix(int width) {
    return new BlockMatrix(sparsity, width, width);
  }

  /** a (∇χ_j, ∇χ_i) + b (χ_j, χ_i). */
  public void helmholtz(Calculus calculus, double a, double b, BlockMatrix matrix) {
    fill(calculus, sparsity, matrix, stiffness, batch -> helmholtz(a, b, stiffness));
  }

  /** (weight ∇χ_j, ∇χ_i). */
  public void diffusion(Calculus calculus, CellArray weight, BlockMatrix matrix) {
    fill(calculus, sparsity, matrix, stiffness, batch -> diffusion(weight.batch(batch)));
  }

  /** The blocks [M, K_weight; −(a K + b M), M] of (5.10). */
  public void cahnHilliard(
      Calculus calculus, CellArray weight, double a, double b, BlockMatrix matrix) {
    double[][] energy = element.symmetricRows();
    double[][] blocks = new double[4 * nodes * nodes][];
    double[][][] parts = {mass, energy, stiffness, mass};
    Arrays.setAll(blocks, row -> parts[row % 4][row / 4]);
    fill(
        calculus,
        sparsity,
        matrix,
        blocks,
        batch -> {
          helmholtz(-a, -b, energy);
          diffusion(weight.batch(batch));
        });
  }

  /** (weight u, v) for vectors. */
  public void vectorMass(Calculus calculus, CellArray weight, BlockMatrix matrix) {
    double[] zero = new double[Lanes.COUNT];
    double[][] blocks = new double[nodes * nodes * dim * dim][];
    Arrays.setAll(
        blocks, row -> row % (dim * dim) % (dim + 1) == 0 ? mass[row / (dim * dim)] : zero);
    fill(calculus, sparsity, matrix, blocks, batch -> element.mass(weight.batch(batch), mass));
  }

  /** (inertia u, v) + [(flux·∇u, v) − (flux·∇v, u)]/2 + (2 viscosity D(u), D(v)): H of (5.13). */
  public void momentum(
      Calculus calculus,
      CellArray inertia,
      CellArray flux,
      CellArray viscosity,
      BlockMatrix matrix) {
    double[][] convection = Lanes.rows(nodes * nodes);
    double[][] blocks = Lanes.rows(nodes * nodes * dim * dim);
    fill(
        calculus,
        sparsity,
        matrix,
        blocks,
        batch -> {
          element.mass(inertia.batch(batch), mass);
          element.convection(flux.batch(batch), convection);
          element.weigh(viscosity.batch(batch));
          for (int i = 0; i < nodes; i++) {
            for (int j = 0; j <= i; j++) {
              momentumBlocks(i, j, convection, blocks);
            }
          }
        });
  }

  /** (∇·v, ψ_a), with the pressure's nodes as the rows. */
  public void divergence(Calculus calculus, Sparsity pressureByVelocity, BlockMatrix matrix) {
    double[][] blocks = new double[calculus.pressureNodes().nodesPerCell() * nodes * dim][];
    Arrays.setAll(
        blocks, row -> element.weightedGradient(row / dim % nodes, row % dim, row / dim / nodes));
    fill(calculus, pressureByVelocity, matrix, blocks, batch -> element.weigh(1));
  }

  private void helmholtz(double a, double b, double[][] out) {
    element.mass(mass);
    element.weigh(a);
    element.stiffness(out);
    for (int i = 0; i < nodes; i++) {
      for (int entry = i * nodes; entry <= i * nodes + i; entry++) {
        Lanes.combine(1, out[entry], b, mass[entry], out[entry]);
      }
    }
  }

  private void diffusion(double[][] weight) {
    element.weigh(weight);
    element.stiffness(stiffness);
  }

  /** Test function χ_i e_a and trial function χ_j e_b meet in ∂_b χ_i ∂_a χ_j + δ_ab ∇χ_i·∇χ_j. */
  private void momentumBlocks(int i, int j, double[][] convection, double[][] blocks) {
    int forward = (i * nodes + j) * dim * dim;
    int backward = (j * nodes + i) * dim * dim;
    double[] scalar = mass[i * nodes + j];
    for (int b = 0; b < dim; b++) {
      for (int a = 0; a < dim; a++) {
        double[] entry = blocks[forward + b * dim + a];
        element.gradientPair(i, b, j, a, entry);
        if (a == b) {
          Lanes.combine(1, scalar, 1, entry, scalar);
        } else if (i != j) {
          Lanes.scale(1, entry, blocks[backward + a * dim + b]);
        }
      }
    }
    double[] skew = convection[i * nodes + j];
    Lanes.combine(0.5, skew, -0.5, convection[j * nodes + i], skew);
    for (int a = 0; a < dim; a++) {
      double[] entry = blocks[forward + a * (dim + 1)];
      Lanes.combine(1, entry, 1, scalar, entry);
      Lanes.combine(1, entry, -1, skew, blocks[backward + a * (dim + 1)]);
      Lanes.combine(1, entry, 1, skew, entry);
    }
  }

  private interface Kernel {
    void compute(int batch);
  }

  /**
   * Lets the kernel write {@code blocks[pair * block size + entry]}, and adds them to the matrix.
   */
  private void fill(
      Calculus calculus, Sparsity pattern, BlockMatrix matrix, double[][] blocks, Kernel kernel) {
    double[] values = matrix.values();
    int[] slots = pattern.slots();
    int cells = calculus.mesh().cellCount();
    int cleared = values.length;
    for (int first = 0; first < cells; first += Lanes.COUNT) {
      element.select(calculus, first / Lanes.COUNT);
      kernel.compute(first / Lanes.COUNT);
      int pairs = slots.length / cells;
      int lanes = Math.min(Lanes.COUNT, cells - first);
      // Cells meet the rows from the last to the first. Clearing each run of them just before its
      // use brings it into cache in order, where the scatter would miss line by line.
      int lowest =
          Math.min(
              cleared,
              least(slots, first * pairs, (first + lanes) * pairs) * (blocks.length / pairs));
      Arrays.fill(values, lowest, cleared, 0);
      cleared = lowest;
      scatter(blocks, slots, pairs, first, lanes, values);
    }
    Arrays.fill(values, 0, cleared, 0);
  }

  private static int least(int[] values, int from, int to) {
    int least = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
    }
    return least;
  }

  /** A few cells at a time, so that the part of the matrix that they touch stays in cache. */
  private static void scatter(
      double[][] blocks, int[] slots, int pairs, int first, int lanes, double[] values) {
    int size = blocks.length / pairs;
    for (int from = 0; from < lanes; from += SCATTERED_TOGETHER) {
      int to = Math.min(lanes, from + SCATTERED_TOGETHER);
      for (int pair = 0; pair < pairs; pair++) {
        int slot = first * pairs + pair;
        int entry = 0;
        for (; entry + 4 <= size; entry += 4) {
          double[] a = blocks[pair * size + entry];
          double[] b = blocks[pair * size + entry + 1];
          double[] c = blocks[pair * size + entry + 2];
          double[] d = blocks[pair * size + entry + 3];
          for (int lane = from; lane < to; lane++) {
            int at = slots[slot + lane * pairs] * size + entry;
            values[at] += a[lane];
            values[at + 1] += b[lane];
            values[at + 2] += c[lane];
            values[at + 3] += d[lane];
          }
        }
        for (; entry < size; entry++) {
          double[] a = blocks[pair * size + entry];
          for (int lane = from; lane < to; lane++) {
            values[slots[slot + lane * pairs] * size + entry] += a[lane];
          }
        }
      }
    }
  }
}
