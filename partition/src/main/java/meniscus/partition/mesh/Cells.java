package meniscus.partition.mesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;

/** A rank's cells, each listed with all it needs, from which a {@link Mesh} is built. */
public final class Cells {
  private final int dim;
  private final Longs vertexIds = new Longs();
  private final Doubles corners = new Doubles();
  private final Ints patches = new Ints();

  public Cells(int dim) {
    this.dim = dim;
  }

  /**
   * Adds a cell, and puts its vertices in the order of their ids.
   *
   * @param ids the global id of each vertex
   * @param x {@code [vertex * dim + axis]}
   * @param facetPatches the patch of the facet opposite each vertex, or {@link Walls#INTERIOR}
   */
  public void add(long[] ids, double[] x, int[] facetPatches) {
    long last = Long.MIN_VALUE;
    for (int place = 0; place <= dim; place++) {
      int next = -1;
      for (int vertex = 0; vertex <= dim; vertex++) {
        if (ids[vertex] > last && (next < 0 || ids[vertex] < ids[next])) {
          next = vertex;
        }
      }
      if (next < 0) {
        throw new IllegalArgumentException("a cell repeats a vertex: " + Arrays.toString(ids));
      }
      last = ids[next];
      vertexIds.add(last);
      corners.add(x, next * dim, dim);
      patches.add(facetPatches[next]);
    }
  }

  /** The mesh of all ranks' cells, which keep their order. Collective. */
  public Mesh toMesh(Comm comm, Walls walls) {
    return Mesh.of(
        new Topology(comm, walls, vertexIds.toArray(), patches.toArray()), corners.toArray());
  }
}
