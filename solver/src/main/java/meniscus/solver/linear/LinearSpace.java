package meniscus.solver.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import meniscus.partition.mesh.Doubles;
import meniscus.partition.mesh.Longs;
import meniscus.partition.mesh.Numbering;
import meniscus.partition.mesh.SimplexNodes;
import meniscus.solver.petsc.Mat;

/** The piecewise linear functions as a coarse space: their embedding P, and the matrix Pᵀ A P. */
final class LinearSpace implements AutoCloseable {
  final Mat embedding;
  final BlockMatrix matrix;

  private final BlockMatrix fine;
  private final int corners;

  /** For each node of a cell, the vertices whose hat function is not zero there, and its values. */
  private final int[][] parents;

  private final double[][] weights;

  LinearSpace(BlockMatrix fine) {
    this.fine = fine;
    Numbering nodes = fine.sparsity().rows();
    Numbering vertices = nodes.topology().vertices();
    corners = vertices.nodesPerCell();
    int[][] places = SimplexNodes.of(corners - 1, nodes.degree());
    parents = new int[places.length][];
    weights = new double[places.length][];
    for (int i = 0; i < places.length; i++) {
      int[] place = places[i];
      parents[i] = IntStream.range(0, corners).filter(v -> place[v] > 0).toArray();
      weights[i] =
          Arrays.stream(parents[i]).mapToDouble(v -> (double) place[v] / nodes.degree()).toArray();
    }
    matrix = new BlockMatrix(Sparsity.of(vertices, vertices), fine.rowWidth(), fine.rowWidth());
    embedding = embed(nodes, vertices, fine.rowWidth());
  }

  /** Computes Pᵀ A P. The parents of two nodes of a cell are vertices of that cell. */
  void update() {
    int block = fine.rowWidth() * fine.rowWidth();
    int nodes = parents.length;
    int[] fineSlots = fine.sparsity().slots();
    double[] ghostRows = fine.sparsity().returnToGhostRows(fine.values(), block);
    int owned = fine.sparsity().entriesInOwnRows();
    BitSet seen = new BitSet(fine.sparsity().entries());
    matrix.clear();
    int slot = 0;
    for (int cell = 0; slot < fineSlots.length; cell++) {
      for (int i = 0; i < nodes; i++) {
        for (int j = 0; j < nodes; j++) {
          int entry = fineSlots[slot++];
          if (!seen.get(entry)) {
            seen.set(entry);
            boolean own = entry < owned;
            spread(
                own ? fine.values() : ghostRows,
                (own ? entry : entry - owned) * block,
                block,
                cell,
                i,
                j);
          }
        }
      }
    }
    matrix.sparsity().sumGhostRows(matrix.values(), block);
  }

  private void spread(double[] source, int from, int block, int cell, int i, int j) {
    int[] slots = matrix.sparsity().slots();
    double[] values = matrix.values();
    for (int a = 0; a < parents[i].length; a++) {
      for (int b = 0; b < parents[j].length; b++) {
        double weight = weights[i][a] * weights[j][b];
        int to = slots[(cell * corners + parents[i][a]) * corners + parents[j][b]] * block;
        for (int k = 0; k < block; k++) {
          values[to + k] += weight * source[from + k];
        }
      }
    }
  }

  private Mat embed(Numbering nodes, Numbering vertices, int width) {
    Longs rows = new Longs();
    Longs columns = new Longs();
    Doubles values = new Doubles();
    BitSet seen = new BitSet(nodes.owned());
    for (int at = 0; at < nodes.cellNodes().length; at++) {
      int node = nodes.cellNodes()[at];
      if (node >= nodes.owned() || seen.get(node)) {
        continue;
      }
      seen.set(node);
      int i = at % parents.length;
      for (int a = 0; a < parents[i].length; a++) {
        int vertex = vertices.cellNodes()[at / parents.length * corners + parents[i][a]];
        for (int component = 0; component < width; component++) {
          rows.add(nodes.globalIndices()[node] * width + component);
          columns.add(vertices.globalIndices()[vertex] * width + component);
          values.add(weights[i][a]);
        }
      }
    }
    Mat mat =
        Mat.listed(
            nodes.comm(), 1, fine.ownRows(), matrix.ownRows(), rows.toArray(), columns.toArray());
    mat.setListed(values.toArray());
    return mat;
  }

  @Override
  public void close() {
    embedding.close();
    matrix.close();
  }
}
