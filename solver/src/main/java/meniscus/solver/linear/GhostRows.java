package meniscus.solver.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Longs;
import meniscus.partition.mesh.Numbering;

/** The entries that a rank's cells add to rows of other ranks, and their way to those ranks. */
final class GhostRows {
  private final Comm comm;
  private final int[] ranks;
  private final int[][] sent;
  private final int[] receivedCounts;
  private final int count;

  /** For each entry that arrives, its local row and global column. */
  final int[] arrivingRows;

  final long[] arrivingColumns;

  /** Numbers the ghost rows' entries from 0, and writes those numbers to their slots. */
  GhostRows(Numbering rows, Numbering columns, Buckets cornersOfRow, int[] slots) {
    comm = rows.comm();
    Longs[] places = Longs.forRanks(comm.size());
    Ints[] entries = new Ints[comm.size()];
    Arrays.setAll(entries, rank -> new Ints());
    int width = columns.nodesPerCell();
    int[] entryOf = new int[columns.count()];
    Arrays.fill(entryOf, -1);
    int next = 0;
    for (int row = rows.owned(); row < rows.count(); row++) {
      int owner = rows.owners()[row];
      int rowStart = next;
      for (int at = cornersOfRow.starts[row]; at < cornersOfRow.starts[row + 1]; at++) {
        int corner = cornersOfRow.places[at];
        for (int j = 0; j < width; j++) {
          int column = columns.cellNodes()[corner / rows.nodesPerCell() * width + j];
          if (entryOf[column] < rowStart) {
            entryOf[column] = next++;
            entries[owner].add(entryOf[column]);
            places[owner].add(rows.globalIndices()[row]);
            places[owner].add(columns.globalIndices()[column]);
          }
          slots[corner * width + j] = entryOf[column];
        }
      }
    }
    count = next;
    long[][] arrived = comm.exchange(Longs.toArrays(places));
    ranks =
        IntStream.range(0, comm.size())
            .filter(rank -> arrived[rank].length > 0 || entries[rank].size() > 0)
            .toArray();
    sent = Arrays.stream(ranks).mapToObj(rank -> entries[rank].toArray()).toArray(int[][]::new);
    receivedCounts = Arrays.stream(ranks).map(rank -> arrived[rank].length / 2).toArray();
    long[] pairs = Arrays.stream(arrived).flatMapToLong(Arrays::stream).toArray();
    arrivingRows = new int[pairs.length / 2];
    arrivingColumns = new long[pairs.length / 2];
    Arrays.setAll(arrivingRows, i -> (int) (pairs[2 * i] - rows.firstGlobal()));
    Arrays.setAll(arrivingColumns, i -> pairs[2 * i + 1]);
  }

  int count() {
    return count;
  }

  /** The reverse of {@link #sum}: each entry that is not yet held goes to one rank that sent it. */
  double[] handBack(double[] values, int block, int[] targets, BitSet held) {
    double[][] returned = buffers(i -> receivedCounts[i] * block);
    int arrival = 0;
    for (double[] blocks : returned) {
      for (int to = 0; to < blocks.length; to += block) {
        int entry = targets[arrival++];
        if (!held.get(entry)) {
          held.set(entry);
          System.arraycopy(values, entry * block, blocks, to, block);
        }
      }
    }
    double[][] received = buffers(i -> sent[i].length * block);
    comm.swap(ranks, returned, received);
    double[] ghostValues = new double[count * block];
    for (int i = 0; i < ranks.length; i++) {
      for (int k = 0; k < sent[i].length; k++) {
        System.arraycopy(received[i], k * block, ghostValues, sent[i][k] * block, block);
      }
    }
    return ghostValues;
  }

  private double[][] buffers(IntUnaryOperator length) {
    return IntStream.range(0, ranks.length)
        .mapToObj(i -> new double[length.applyAsInt(i)])
        .toArray(double[][]::new);
  }

  /**
   * Moves the ghost rows' blocks, which start at entry {@code first}, into their owners' entries.
   *
   * @param targets the entry to which each arriving block is added
   */
  void sum(double[] values, int block, int first, int[] targets) {
    double[][] send = buffers(i -> sent[i].length * block);
    double[][] receive = buffers(i -> receivedCounts[i] * block);
    for (int i = 0; i < ranks.length; i++) {
      for (int k = 0; k < sent[i].length; k++) {
        System.arraycopy(values, (first + sent[i][k]) * block, send[i], k * block, block);
      }
    }
    comm.swap(ranks, send, receive);
    Arrays.fill(values, first * block, values.length, 0);
    int arrival = 0;
    for (double[] blocks : receive) {
      for (int from = 0; from < blocks.length; from += block) {
        int to = targets[arrival++] * block;
        for (int k = 0; k < block; k++) {
          values[to + k] += blocks[from + k];
        }
      }
    }
  }
}
