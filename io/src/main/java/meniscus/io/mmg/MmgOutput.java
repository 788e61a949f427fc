package meniscus.io.mmg;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import meniscus.io.mesh.MeshFile;
import meniscus.partition.mesh.Cells;
import meniscus.partition.mesh.Walls;
import meniscus.partition.mesh.WholeMesh;

/** Reads the mesh that Mmg wrote, checks it against the walls, and puts it back onto them. */
final class MmgOutput {
  /** How far from its wall a vertex may come back, over the largest coordinate. */
  private static final double WALL_TOLERANCE = 1e-9;

  private static final int SNAPPING_PASSES = 10;

  private MmgOutput() {}

  static Cells read(Path file, Walls walls) throws IOException {
    WholeMesh mesh = MeshFile.read(file).mesh();
    int dim = walls.dim();
    if (mesh.dim() != dim) {
      throw new IOException("its mesh has " + mesh.dim() + " dimensions");
    }
    int[] patches = mesh.facetLabels().clone();
    int[] sides =
        IntStream.range(0, patches.length)
            .filter(side -> patches[side] != Walls.INTERIOR)
            .toArray();
    for (int side : sides) {
      patches[side] = mesh.labels().get(patches[side]).number() - 1;
      if (patches[side] < 0 || patches[side] >= walls.patches()) {
        throw new IOException("a boundary facet of its mesh has lost its label");
      }
    }
    snap(mesh, walls, patches, sides);
    Cells cells = new Cells(dim);
    long[] ids = new long[dim + 1];
    double[] x = new double[(dim + 1) * dim];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int first = cell * (dim + 1);
      Arrays.setAll(ids, corner -> mesh.cells()[first + corner]);
      mesh.corners(cell, x);
      cells.add(ids, x, Arrays.copyOfRange(patches, first, first + dim + 1));
    }
    return cells;
  }

  /** Mmg prints 15 digits. Alternating projections converge on the ridges and corners. */
  private static void snap(WholeMesh mesh, Walls walls, int[] patches, int[] sides)
      throws IOException {
    int corners = mesh.dim() + 1;
    double[] x = mesh.coordinates();
    double tolerance = WALL_TOLERANCE * Arrays.stream(x).map(Math::abs).max().orElse(1);
    for (int pass = 0; pass < SNAPPING_PASSES; pass++) {
      for (int side : sides) {
        for (int i = 1; i < corners; i++) {
          int at = mesh.cells()[side - side % corners + (side + i) % corners] * mesh.dim();
          double distance = Math.abs(walls.distance(patches[side], x, at));
          if (distance > tolerance) {
            String name = walls.labels().get(walls.labelOfPatch()[patches[side]]).name();
            throw new IOException(
                "a vertex of its mesh lies " + (float) distance + " off boundary '" + name + "'");
          }
          walls.snap(patches[side], x, at);
        }
      }
    }
  }
}
