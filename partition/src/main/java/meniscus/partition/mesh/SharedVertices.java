package meniscus.partition.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meniscus.partition.comm.Comm;

/** A rank's vertices by global id, and which other ranks have them too. */
final class SharedVertices {
  private final LongIndex ids;
  private final int[] cells;
  private final int[] neighbours;
  private final SortedMap<Integer, LongIndex> sharedWith = new TreeMap<>();

  /**
   * Collective. Only the vertices on the rim of the rank's cells travel, each to a rank that
   * collects. Walls count as rim: where a domain is pinched, two ranks can share a wall vertex and
   * no facet.
   */
  SharedVertices(Comm comm, int dim, long[] cellVertexIds) {
    ids = new LongIndex(cellVertexIds.length / (2 * dim));
    cells = new int[cellVertexIds.length];
    Arrays.setAll(cells, corner -> ids.add(cellVertexIds[corner]));
    neighbours = Facets.neighbours(dim, cells);
    long[][] rims = comm.exchange(rimByCollector(comm.size(), dim + 1));
    for (long[] pairs : comm.exchange(introductions(rims))) {
      for (int i = 0; i < pairs.length; i += 2) {
        sharedWith
            .computeIfAbsent((int) pairs[i + 1], rank -> new LongIndex(64))
            .add(ids.find(pairs[i]));
      }
    }
  }

  /** Numbers the vertices by their global ids. */
  LongIndex ids() {
    return ids;
  }

  /** Each cell's vertices in the numbers of {@link #ids}. */
  int[] cells() {
    return cells;
  }

  int[] neighbours() {
    return neighbours;
  }

  /** For each other rank, the set of vertices that it has too. */
  SortedMap<Integer, LongIndex> sharedWith() {
    return sharedWith;
  }

  private long[][] rimByCollector(int ranks, int corners) {
    Longs[] rim = Longs.forRanks(ranks);
    boolean[] listed = new boolean[ids.size()];
    for (int side = 0; side < cells.length; side++) {
      if (neighbours[side] != Facets.NONE) {
        continue;
      }
      for (int i = 1; i < corners; i++) {
        int vertex = cells[side - side % corners + (side + i) % corners];
        if (!listed[vertex]) {
          listed[vertex] = true;
          long id = ids.key(vertex);
          rim[Math.floorMod(id >> 6, ranks)].add(id);
        }
      }
    }
    return Longs.toArrays(rim);
  }

  /** Tells every holder of a vertex of each other holder, as pairs (id, rank). */
  private static long[][] introductions(long[][] rims) {
    Map<Long, Ints> holders = new HashMap<>();
    Longs[] replies = Longs.forRanks(rims.length);
    for (int rank = 0; rank < rims.length; rank++) {
      for (long id : rims[rank]) {
        Ints earlier = holders.computeIfAbsent(id, unused -> new Ints());
        for (int i = 0; i < earlier.size(); i++) {
          replies[rank].add(id);
          replies[rank].add(earlier.get(i));
          replies[earlier.get(i)].add(id);
          replies[earlier.get(i)].add(rank);
        }
        earlier.add(rank);
      }
    }
    return Longs.toArrays(replies);
  }
}
