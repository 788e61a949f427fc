package meniscus.partition.mesh;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import meniscus.partition.comm.Comm;

/**
 * Exchanges nodal values with the ranks that have the same nodes. Each operation is one round of
 * messages, works in place, and leaves the same bits on every holder of a node.
 */
public final class Halo {
  private final Comm comm;
  private final int[] ranks;
  private final int[][] shared;
  private final int[] owners;
  private final int[] rim;

  Halo(Comm comm, int[] ranks, int[][] shared, int[] owners) {
    this.comm = comm;
    this.ranks = ranks;
    this.shared = shared;
    this.owners = owners;
    rim = Arrays.stream(shared).flatMapToInt(Arrays::stream).distinct().toArray();
  }

  /** The neighbouring ranks, ascending. */
  public int[] ranks() {
    return ranks;
  }

  /** The local nodes that neighbour number i has too, in the same order on both sides. */
  public int[] sharedWith(int neighbour) {
    return shared[neighbour];
  }

  /** Gives each ghost its owner's value. */
  public void update(double[] values, int width) {
    double[][] received = swap(values, width);
    for (int i = 0; i < ranks.length; i++) {
      for (int j = 0; j < shared[i].length; j++) {
        if (owners[shared[i][j]] == ranks[i]) {
          System.arraycopy(received[i], j * width, values, shared[i][j] * width, width);
        }
      }
    }
  }

  public void sum(double[] values, int width) {
    reduce(values, width, 0, Double::sum);
  }

  public void max(double[] values, int width) {
    reduce(values, width, Double.NEGATIVE_INFINITY, Math::max);
  }

  public void min(double[] values, int width) {
    reduce(values, width, Double.POSITIVE_INFINITY, Math::min);
  }

  /** Combines the holders' values in the order of their ranks, so that all round alike. */
  private void reduce(double[] values, int width, double identity, DoubleBinaryOperator operator) {
    double[][] received = swap(values, width);
    double[] mine = pack(values, rim, width);
    for (int node : rim) {
      Arrays.fill(values, node * width, (node + 1) * width, identity);
    }
    int next = 0;
    for (; next < ranks.length && ranks[next] < comm.rank(); next++) {
      combine(values, shared[next], width, received[next], operator);
    }
    combine(values, rim, width, mine, operator);
    for (; next < ranks.length; next++) {
      combine(values, shared[next], width, received[next], operator);
    }
  }

  private double[][] swap(double[] values, int width) {
    double[][] sent = new double[ranks.length][];
    double[][] received = new double[ranks.length][];
    for (int i = 0; i < ranks.length; i++) {
      sent[i] = pack(values, shared[i], width);
      received[i] = new double[sent[i].length];
    }
    comm.swap(ranks, sent, received);
    return received;
  }

  private static double[] pack(double[] values, int[] nodes, int width) {
    double[] packed = new double[nodes.length * width];
    for (int j = 0; j < nodes.length; j++) {
      System.arraycopy(values, nodes[j] * width, packed, j * width, width);
    }
    return packed;
  }

  private static void combine(
      double[] values, int[] nodes, int width, double[] packed, DoubleBinaryOperator operator) {
    for (int j = 0; j < packed.length; j++) {
      int entry = nodes[j / width] * width + j % width;
      values[entry] = operator.applyAsDouble(values[entry], packed[j]);
    }
  }
}
