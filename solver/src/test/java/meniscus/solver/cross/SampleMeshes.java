package meniscus.solver.cross;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Box;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;

/** Meshes of the unit box that are the same on any number of ranks. */
public final class SampleMeshes {
  private SampleMeshes() {}

  /** The unit square or cube with the given numbers of boxes. */
  public static Mesh box(Comm comm, int... counts) {
    double[] upper = new double[counts.length];
    Arrays.fill(upper, 1);
    return new Box(new double[counts.length], upper, counts, false).mesh(comm);
  }

  /** Moves each vertex by up to the given distance along each axis; wall vertices slide. */
  public static Mesh shaken(Mesh mesh, double distance, long seed) {
    int dim = mesh.dim();
    double[] x = mesh.coordinates().clone();
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      var random = new SplittableRandom(seed * 1_000_003 + mesh.topology().vertexIds()[vertex]);
      for (int i = vertex * dim; i < (vertex + 1) * dim; i++) {
        double step = random.nextDouble(-distance, distance);
        x[i] += x[i] == 0 || x[i] == 1 ? 0 : step;
      }
    }
    return mesh.movedTo(x);
  }

  /** Squeezes the last axis, then turns and shifts the mesh so that every wall is slanted. */
  static Mesh slanted(Mesh mesh, double anisotropy) {
    int dim = mesh.dim();
    double[] x = mesh.coordinates().clone();
    for (int at = 0; at < x.length; at += dim) {
      x[at + dim - 1] /= anisotropy;
      for (int a = at + dim - 2; a >= at; a--) {
        double turned = 0.8 * x[a] - 0.6 * x[a + 1];
        x[a + 1] = 0.6 * x[a] + 0.8 * x[a + 1] + 0.3;
        x[a] = turned;
      }
    }
    return mesh.movedTo(x);
  }

  /** Deals the cells to the ranks at random. */
  public static Mesh scattered(Mesh mesh, long seed) {
    Comm comm = mesh.comm();
    var random = new SplittableRandom(seed + comm.rank());
    return MeshData.empty(mesh)
        .migrate(random.ints(mesh.cellCount(), 0, comm.size()).toArray())
        .mesh();
  }

  /** A function's values at the nodes of a degree. */
  public static double[] nodal(Mesh mesh, int degree, ToDoubleFunction<double[]> function) {
    int dim = mesh.dim();
    double[] x = mesh.nodeCoordinates(degree);
    double[] values = new double[x.length / dim];
    Arrays.setAll(
        values, i -> function.applyAsDouble(Arrays.copyOfRange(x, i * dim, (i + 1) * dim)));
    return values;
  }
}
