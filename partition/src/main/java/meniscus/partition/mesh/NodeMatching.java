package meniscus.partition.mesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;

/**
 * Identifies Lagrange nodes between cells and between ranks. A node of degree k is the mean of k
 * vertices, some of them repeated, and that list is its name.
 */
final class NodeMatching {
  private final int degree;
  private final TupleIndex index;
  private final Ints names = new Ints();
  private final int[] cellNodes;
  private final int[] ranks;
  private final int[][] shared;

  /** Collective. Nodes are numbered as the sweep over the cells meets them. */
  NodeMatching(Comm comm, int dim, int degree, SharedVertices vertices, int[] sweep) {
    this.degree = degree;
    int[][] nodes = SimplexNodes.of(dim, degree);
    index = new TupleIndex(degree, sweep.length * degree);
    cellNodes = new int[sweep.length * nodes.length];
    int[] name = new int[degree];
    for (int cell : sweep) {
      for (int node = 0; node < nodes.length; node++) {
        int length = 0;
        for (int corner = 0; corner <= dim; corner++) {
          for (int repeat = 0; repeat < nodes[node][corner]; repeat++) {
            name[length++] = vertices.cells()[cell * (dim + 1) + corner];
          }
        }
        cellNodes[cell * nodes.length + node] = number(name);
      }
    }
    ranks = vertices.sharedWith().keySet().stream().mapToInt(Integer::intValue).toArray();
    long[][] offered = new long[comm.size()][0];
    vertices.sharedWith().forEach((rank, set) -> offered[rank] = namesWithin(set, vertices.ids()));
    long[][] received = comm.exchange(offered);
    shared = new int[ranks.length][];
    for (int i = 0; i < ranks.length; i++) {
      int[] mine = known(offered[ranks[i]], vertices.ids());
      int[] theirs = known(received[ranks[i]], vertices.ids());
      shared[i] = comm.rank() < ranks[i] ? common(mine, theirs) : theirs;
    }
  }

  int count() {
    return index.size();
  }

  int[] cellNodes() {
    return cellNodes;
  }

  /** The neighbouring ranks, ascending. */
  int[] ranks() {
    return ranks;
  }

  /** For each neighbour, the nodes that both have, in the lower rank's order. */
  int[][] shared() {
    return shared;
  }

  private int number(int[] name) {
    int node = index.add(name);
    if (node * degree == names.size()) {
      for (int vertex : name) {
        names.add(vertex);
      }
    }
    return node;
  }

  /** The names, in global ids, of the nodes whose vertices are all in the set. */
  private long[] namesWithin(LongIndex set, LongIndex ids) {
    Longs within = new Longs();
    for (int start = 0; start < names.size(); start += degree) {
      int inside = 0;
      while (inside < degree && set.find(names.get(start + inside)) != LongIndex.ABSENT) {
        inside++;
      }
      for (int i = 0; inside == degree && i < degree; i++) {
        within.add(ids.key(names.get(start + i)));
      }
    }
    return within.toArray();
  }

  private int[] known(long[] globalNames, LongIndex ids) {
    Ints nodes = new Ints();
    int[] name = new int[degree];
    for (int start = 0; start < globalNames.length; start += degree) {
      for (int i = 0; i < degree; i++) {
        name[i] = ids.find(globalNames[start + i]);
      }
      int node = index.find(name);
      if (node != LongIndex.ABSENT) {
        nodes.add(node);
      }
    }
    return nodes.toArray();
  }

  private static int[] common(int[] ordered, int[] others) {
    int[] sorted = others.clone();
    Arrays.sort(sorted);
    return Arrays.stream(ordered).filter(node -> Arrays.binarySearch(sorted, node) >= 0).toArray();
  }
}
