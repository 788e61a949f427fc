package meniscus.solver.adapt.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Box;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;
import meniscus.partition.mesh.Walls;
import meniscus.partition.mesh.WholeMesh;
import meniscus.solver.adapt.metric.Tensors;

/** Meshes and metrics for the tests. */
final class Domains {
  private Domains() {}

  static Mesh unitBox(Comm comm, int dim, int count, boolean cross) {
    double[] upper = new double[dim];
    int[] counts = new int[dim];
    Arrays.fill(upper, 1);
    Arrays.fill(counts, count);
    return new Box(new double[dim], upper, counts, cross).mesh(comm);
  }

  /**
   * A sheared box with random blocks taken out, which leaves holes, notches and pinches, and whose
   * wall facets have two labels in random blotches.
   */
  static WholeMesh awkward(int dim, long seed) {
    Random random = new Random(seed);
    int count = dim == 2 ? 5 : 3;
    Mesh box = unitBox(Comm.self(), dim, count, false);
    int perBlock = dim == 2 ? 2 : 6;
    List<Integer> kept = new ArrayList<>();
    for (int block = 0; block < box.cellCount() / perBlock; block++) {
      if (random.nextDouble() > 0.15) {
        int first = block * perBlock * (dim + 1);
        IntStream.range(first, first + perBlock * (dim + 1))
            .forEach(corner -> kept.add(box.topology().cells()[corner]));
      }
    }
    int[] cells = kept.stream().mapToInt(Integer::intValue).toArray();
    Map<List<Integer>, Integer> uses = new HashMap<>();
    for (int corner = 0; corner < cells.length; corner++) {
      uses.merge(facet(cells, dim, corner), 1, Integer::sum);
    }
    int[] labels = new int[cells.length];
    for (int corner = 0; corner < cells.length; corner++) {
      boolean shared = uses.getOrDefault(facet(cells, dim, corner), 0) == 2;
      labels[corner] = shared ? Walls.INTERIOR : random.nextInt(4) / 3;
    }
    double[] shear = random.doubles((long) dim * dim, 0.05, 0.4).toArray();
    double[] x = box.coordinates().clone();
    for (int i = 0; i < x.length; i++) {
      for (int b = 0; b < dim; b++) {
        x[i] += shear[i % dim * dim + b] * box.coordinates()[i - i % dim + b];
      }
    }
    return new WholeMesh(
        dim, x, cells, labels, List.of(new Walls.Label("dry", 1), new Walls.Label("wet", 2)));
  }

  /** A convex polygon, cut into triangles about its centroid. */
  static WholeMesh fan(double[] polygon) {
    int sides = polygon.length / 2;
    double[] x = Arrays.copyOf(polygon, polygon.length + 2);
    for (int i = 0; i < polygon.length; i++) {
      x[polygon.length + i % 2] += polygon[i] / sides;
    }
    int[] cells = new int[3 * sides];
    int[] labels = new int[cells.length];
    Arrays.setAll(cells, i -> i % 3 == 2 ? sides : (i / 3 + i % 3) % sides);
    Arrays.setAll(labels, i -> i % 3 == 2 ? 0 : Walls.INTERIOR);
    return new WholeMesh(2, x, cells, labels, List.of(new Walls.Label("wall", 1)));
  }

  /** The vertices of the facet opposite a corner, ascending. */
  static List<Integer> facet(int[] cells, int dim, int corner) {
    int first = corner - corner % (dim + 1);
    return IntStream.rangeClosed(first, first + dim)
        .filter(other -> other != corner)
        .mapToObj(other -> cells[other])
        .sorted()
        .toList();
  }

  /** Deals the cells at random to the ranks; with an even seed, rank 0 gets none. */
  static Mesh scattered(Mesh mesh, long seed) {
    int size = mesh.comm().size();
    int first = size > 1 && seed % 2 == 0 ? 1 : 0;
    Random random = new Random(Vertices.scramble(seed * size + mesh.comm().rank()));
    return MeshData.empty(mesh)
        .migrate(random.ints(mesh.cellCount(), first, size).toArray())
        .mesh();
  }

  static double[] metric(Mesh mesh, Function<double[], double[]> field) {
    int dim = mesh.dim();
    double[] metric = new double[mesh.vertexCount() * dim * dim];
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      double[] x = Arrays.copyOfRange(mesh.coordinates(), vertex * dim, (vertex + 1) * dim);
      System.arraycopy(field.apply(x), 0, metric, vertex * dim * dim, dim * dim);
    }
    return metric;
  }

  static double[] isotropic(int dim, double size) {
    double[] metric = new double[dim * dim];
    for (int a = 0; a < dim; a++) {
      metric[a * dim + a] = 1 / (size * size);
    }
    return metric;
  }

  /** A smooth anisotropic field about a size: each entry of its logarithm is a random wave. */
  static Function<double[], double[]> wavy(int dim, double size, long seed) {
    double[] waves = new Random(seed).doubles((long) dim * dim * (dim + 1), -4, 4).toArray();
    Tensors tensors = new Tensors(dim);
    return x -> {
      double[] metric = new double[dim * dim];
      for (int a = 0; a < dim; a++) {
        for (int b = a; b < dim; b++) {
          int at = (a * dim + b) * (dim + 1);
          double phase = waves[at + dim];
          for (int axis = 0; axis < dim; axis++) {
            phase += waves[at + axis] * x[axis];
          }
          metric[a * dim + b] = 2.0 / dim * Math.sin(phase) - (a == b ? 2 * Math.log(size) : 0);
        }
      }
      tensors.exp(metric, 0, metric, 0);
      return metric;
    };
  }
}
