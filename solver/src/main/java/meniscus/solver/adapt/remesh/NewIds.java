package meniscus.solver.adapt.remesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Longs;
import meniscus.partition.mesh.Mesh;

/**
 * Old vertices keep their ids. New ones follow the highest old id, in the order of their keys, and
 * each rank sorts one range of keys. So ids grow only by the number of vertices that are made.
 */
final class NewIds {
  private NewIds() {}

  /** The id of each vertex of the work mesh's cells. Collective. */
  static long[] of(WorkMesh mesh, Courier courier, Mesh old) {
    Comm comm = old.comm();
    Vertices vertices = mesh.vertices;
    long[] ids = new long[vertices.count()];
    Arrays.setAll(ids, vertices::key);
    Ints made = new Ints();
    Longs[] asked = Longs.forRanks(comm.size());
    for (int vertex = 0; vertex < ids.length; vertex++) {
      if (ids[vertex] < 0 && mesh.owns(vertex) && mesh.firstCorner(vertex) != WorkMesh.NONE) {
        made.add(vertex);
        asked[sorter(ids[vertex], comm)].add(ids[vertex]);
      }
    }
    long[][] answers = comm.exchange(numbered(comm.exchange(Longs.toArrays(asked)), old));
    int[] read = new int[comm.size()];
    Longs[] told = Longs.forRanks(comm.size());
    Ints listeners = new Ints();
    for (int vertex : made.toArray()) {
      int rank = sorter(ids[vertex], comm);
      ids[vertex] = answers[rank][read[rank]++];
      courier.ranksAround(vertex, listeners);
      for (int k = 0; k < listeners.size(); k++) {
        told[listeners.get(k)].add(vertices.key(vertex));
        told[listeners.get(k)].add(ids[vertex]);
      }
    }
    for (long[] pairs : comm.exchange(Longs.toArrays(told))) {
      for (int at = 0; at < pairs.length; at += 2) {
        ids[vertices.slotOf(pairs[at])] = pairs[at + 1];
      }
    }
    return ids;
  }

  /** Numbers the keys of this rank's range. Should two hashes collide, they still get two ids. */
  private static long[][] numbered(long[][] keys, Mesh old) {
    long[] sorted = Arrays.stream(keys).flatMapToLong(Arrays::stream).sorted().toArray();
    long highest = old.comm().max(Arrays.stream(old.topology().vertexIds()).max().orElse(0));
    long first = highest + 1 + old.comm().exclusiveSum(sorted.length);
    int[] taken = new int[sorted.length];
    long[][] ids = new long[keys.length][];
    for (int rank = 0; rank < keys.length; rank++) {
      ids[rank] = new long[keys[rank].length];
      for (int i = 0; i < keys[rank].length; i++) {
        int place = Arrays.binarySearch(sorted, keys[rank][i]);
        while (place > 0 && sorted[place - 1] == sorted[place]) {
          place--;
        }
        ids[rank][i] = first + place + taken[place]++;
      }
    }
    return ids;
  }

  /** The rank whose range holds a key of {@link Vertices#childKey}. */
  private static int sorter(long key, Comm comm) {
    return (int) ((((key << 2) >>> 33) * comm.size()) >>> 31);
  }
}
