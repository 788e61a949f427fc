package meniscus.io.checkpoint;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Cells;
import meniscus.partition.mesh.Doubles;
import meniscus.partition.mesh.MeshData;
import meniscus.partition.mesh.Walls;

/** This rank's cells of one level, as they are collected from the parts that hold them. */
final class LevelRows {
  private final Walls walls;
  private final Index.Level level;
  private final Cells cells;
  private final Map<String, Doubles> fields = new HashMap<>();

  LevelRows(Walls walls, Index.Level level) {
    this.walls = walls;
    this.level = level;
    cells = new Cells(walls.dim());
  }

  int dim() {
    return walls.dim();
  }

  SortedMap<String, Integer> widths() {
    return level.fields();
  }

  void addCells(long[] ids, double[] places, int[] patches) throws IOException {
    int corners = dim() + 1;
    long[] cellIds = new long[corners];
    double[] cellPlaces = new double[corners * dim()];
    int[] cellPatches = new int[corners];
    for (int start = 0; start < ids.length; start += corners) {
      System.arraycopy(ids, start, cellIds, 0, corners);
      System.arraycopy(places, start * dim(), cellPlaces, 0, cellPlaces.length);
      System.arraycopy(patches, start, cellPatches, 0, corners);
      for (int patch : cellPatches) {
        if (patch < Walls.INTERIOR || patch >= walls.patches()) {
          throw new IOException("a cell lies on a wall that " + Index.FILE + " does not list");
        }
      }
      cells.add(cellIds, cellPlaces, cellPatches);
    }
  }

  void addField(String name, double[] values) {
    field(name).add(values, 0, values.length);
  }

  /** Collective. */
  MeshData toMeshData(Comm comm) {
    SortedMap<String, MeshData.Rows> rows = new TreeMap<>();
    widths()
        .forEach((name, width) -> rows.put(name, new MeshData.Rows(width, field(name).toArray())));
    return new MeshData(cells.toMesh(comm, walls), rows, level.scalars());
  }

  private Doubles field(String name) {
    return fields.computeIfAbsent(name, absent -> new Doubles());
  }
}
