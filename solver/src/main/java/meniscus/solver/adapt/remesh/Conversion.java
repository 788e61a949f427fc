package meniscus.solver.adapt.remesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Cells;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Longs;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Walls;

/** The way from a {@link Mesh} to a {@link WorkMesh}, and back. */
final class Conversion {
  private Conversion() {}

  /** Fills an empty work mesh. Collective. */
  static void load(Mesh from, double[] metric, WorkMesh mesh, Courier courier) {
    Vertices vertices = mesh.vertices;
    int count = from.vertexCount();
    int first = vertices.count();
    double[] onWall = wallVertices(from);
    for (int local = 0; local < count; local++) {
      int vertex = vertices.slotOf(from.topology().vertexIds()[local]);
      vertices.owner[vertex] = from.topology().vertices().owners()[local];
      vertices.onWall[vertex] = onWall[local] > 0;
    }
    System.arraycopy(from.coordinates(), 0, vertices.x, first * mesh.dim, count * mesh.dim);
    System.arraycopy(metric, 0, vertices.metric, first * vertices.width, count * vertices.width);
    Measures measures = new Measures(mesh.dim);
    int[] cells = from.topology().cells();
    int[] cell = new int[mesh.corners];
    int[] patches = new int[mesh.corners];
    for (int at = 0; at < cells.length; at += mesh.corners) {
      boolean negative = measures.determinant(from.coordinates(), cells, at) < 0;
      for (int i = 0; i < mesh.corners; i++) {
        int corner = at + (negative && i < 2 ? 1 - i : i);
        cell[i] = first + cells[corner];
        patches[i] = from.topology().patches()[corner];
      }
      courier.add(cell, patches, 0);
    }
    courier.deliver();
  }

  /**
   * Each cell goes to the highest of its vertices' owners. The lowest rank owns a shared vertex, so
   * this leaves nearly all cells where they were. Collective.
   */
  static Remeshed unload(WorkMesh mesh, Mesh old) {
    Vertices vertices = mesh.vertices;
    int dim = mesh.dim;
    long[] ids = ids(mesh, old);
    Cells cells = new Cells(dim);
    long[] cellIds = new long[mesh.corners];
    double[] x = new double[mesh.corners * dim];
    int[] patches = new int[mesh.corners];
    Ints kept = new Ints();
    for (int cell = 0; cell < mesh.slots(); cell++) {
      if (mesh.isAlive(cell) && keeper(mesh, cell) == mesh.rank) {
        for (int i = 0; i < mesh.corners; i++) {
          int vertex = mesh.cells[cell * mesh.corners + i];
          cellIds[i] = ids[vertex];
          patches[i] = mesh.patches[cell * mesh.corners + i];
          System.arraycopy(vertices.x, vertex * dim, x, i * dim, dim);
        }
        cells.add(cellIds, x, patches);
        kept.add(cell);
      }
    }
    Mesh result = cells.toMesh(old.comm(), old.walls());
    int width = vertices.width;
    double[] metric = new double[result.vertexCount() * width];
    int[] newCells = result.topology().cells();
    for (int corner = 0; corner < newCells.length; corner++) {
      int at = kept.get(mesh.cellOf(corner)) * mesh.corners;
      while (ids[mesh.cells[at]] != result.topology().cellVertexIds()[corner]) {
        at++;
      }
      System.arraycopy(vertices.metric, mesh.cells[at] * width, metric, newCells[corner] * width, width);
    }
    return new Remeshed(result, metric, true);
  }

  private static double[] wallVertices(Mesh mesh) {
    int corners = mesh.dim() + 1;
    int[] patches = mesh.topology().patches();
    double[] onWall = new double[mesh.vertexCount()];
    for (int corner = 0; corner < patches.length; corner++) {
      for (int i = 1; i < corners && patches[corner] != Walls.INTERIOR; i++) {
        onWall[mesh.topology().cells()[corner - corner % corners + (corner + i) % corners]] = 1;
      }
    }
    mesh.topology().vertices().halo().max(onWall, 1);
    return onWall;
  }

  private static int keeper(WorkMesh mesh, int cell) {
    int keeper = 0;
    for (int i = 0; i < mesh.corners; i++) {
      keeper = Math.max(keeper, mesh.vertices.owner[mesh.cells[cell * mesh.corners + i]]);
    }
    return keeper;
  }

  /**
   * Old vertices keep their ids. New ones follow the highest old id, in the order of their keys;
   * each rank sorts one range of keys. So ids grow only by the number of vertices ever made.
   */
  private static long[] ids(WorkMesh mesh, Mesh old) {
    Comm comm = old.comm();
    Vertices vertices = mesh.vertices;
    long[] ids = new long[vertices.count()];
    Arrays.setAll(ids, vertices::key);
    Longs[] asked = Longs.forRanks(comm.size());
    for (int vertex = 0; vertex < ids.length; vertex++) {
      if (ids[vertex] < 0 && mesh.firstCorner(vertex) != WorkMesh.NONE) {
        asked[sorter(ids[vertex], comm)].add(ids[vertex]);
      }
    }
    long[][] keys = comm.exchange(Longs.toArrays(asked));
    long[] sorted = Arrays.stream(keys).flatMapToLong(Arrays::stream).sorted().toArray();
    int distinct = 0;
    for (long key : sorted) {
      if (distinct == 0 || sorted[distinct - 1] != key) {
        sorted[distinct++] = key;
      }
    }
    long highest = comm.max(Arrays.stream(old.topology().vertexIds()).max().orElse(0));
    long first = highest + 1 + comm.exclusiveSum(distinct);
    long[][] answers = new long[keys.length][];
    for (int rank = 0; rank < keys.length; rank++) {
      answers[rank] = new long[keys[rank].length];
      for (int i = 0; i < keys[rank].length; i++) {
        answers[rank][i] = first + Arrays.binarySearch(sorted, 0, distinct, keys[rank][i]);
      }
    }
    answers = comm.exchange(answers);
    int[] read = new int[comm.size()];
    for (int vertex = 0; vertex < ids.length; vertex++) {
      if (ids[vertex] < 0 && mesh.firstCorner(vertex) != WorkMesh.NONE) {
        int rank = sorter(ids[vertex], comm);
        ids[vertex] = answers[rank][read[rank]++];
      }
    }
    return ids;
  }

  /** New keys have their top two bits set, and are uniform in the other 62. */
  private static int sorter(long key, Comm comm) {
    return (int) ((key << 2 >>> 33) * comm.size() >>> 31);
  }
}
