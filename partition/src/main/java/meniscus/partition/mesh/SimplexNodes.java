package meniscus.partition.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The order of the Lagrange nodes on a simplex: vertices, then edges, faces and the interior.
 *
 * <pre>
 *   2              2
 *   | \            | \
 *   4   5          6   8
 *   |     \        5  9  7
 *   0 - 3 - 1      0 -3-4- 1
 * </pre>
 *
 * <p>Edges come as 01, 02, 12, 03, 13, 23, each from its first vertex to its second.
 */
public final class SimplexNodes {
  private SimplexNodes() {}

  /**
   * For each node, its barycentric coordinates times the degree. Degree 0 has one node of zeros.
   */
  public static int[][] of(int dim, int degree) {
    List<int[]> nodes = new ArrayList<>();
    collect(new int[dim + 1], 0, degree, nodes);
    nodes.sort(
        Comparator.comparingInt((int[] node) -> Integer.bitCount(support(node)))
            .thenComparingInt(SimplexNodes::support));
    return nodes.toArray(int[][]::new);
  }

  /** The vertices that span the node's edge, face or cell, as bits. */
  private static int support(int[] node) {
    int bits = 0;
    for (int vertex = 0; vertex < node.length; vertex++) {
      bits |= node[vertex] > 0 ? 1 << vertex : 0;
    }
    return bits;
  }

  private static void collect(int[] node, int vertex, int left, List<int[]> nodes) {
    if (vertex == node.length - 1) {
      node[vertex] = left;
      nodes.add(node.clone());
      return;
    }
    for (int share = left; share >= 0; share--) {
      node[vertex] = share;
      collect(node, vertex + 1, left - share, nodes);
    }
  }
}
