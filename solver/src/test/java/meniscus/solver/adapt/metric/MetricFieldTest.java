package meniscus.solver.adapt.metric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Box;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("ranks")
class MetricFieldTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void gradationBoundsEveryEdgeAndIgnoresThePartition(int dim) {
    Mesh alone = box(Comm.self(), dim);
    double[] rough = rough(alone);
    double[] graded = MetricField.graded(alone, rough, 1.5);
    Tensors tensors = new Tensors(dim);
    int width = dim * dim;
    int[] cells = alone.topology().cells();
    Map<Long, double[]> byId = new HashMap<>();
    for (int corner = 0; corner < cells.length; corner++) {
      int a = cells[corner];
      assertTrue(tensors.dominates(graded, a * width, 0.999, rough, a * width));
      byId.put(
          alone.topology().vertexIds()[a], Arrays.copyOfRange(graded, a * width, (a + 1) * width));
      for (int i = 0; i <= dim; i++) {
        int b = cells[corner - corner % (dim + 1) + i];
        double length =
            Math.sqrt(tensors.squaredLength(graded, b * width, alone.coordinates(), a, b));
        double scale = 0.98 / Math.pow(1 + length * Math.log(1.5), 2);
        assertTrue(tensors.dominates(graded, a * width, scale, graded, b * width));
      }
    }

    Mesh sliced = box(Comm.world(), dim);
    int[] ranks = new Random(1).ints(sliced.cellCount(), 0, Comm.world().size()).toArray();
    Mesh spread = MeshData.empty(sliced).migrate(ranks).mesh();
    double[] spreadGraded = MetricField.graded(spread, rough(spread), 1.5);
    for (int vertex = 0; vertex < spread.vertexCount(); vertex++) {
      assertArrayEquals(
          byId.get(spread.topology().vertexIds()[vertex]),
          Arrays.copyOfRange(spreadGraded, vertex * width, (vertex + 1) * width));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void cellCountsFollowTheMetricVolume(int dim) {
    Mesh mesh = box(Comm.world(), dim);
    double[] uniform = MetricField.bounded(mesh, rough(mesh), 0.1, 0.1, 1);
    double expected = dim == 2 ? 400 / Math.sqrt(3) : 6000 * Math.sqrt(2);
    assertEquals(expected, MetricField.expectedCells(mesh, uniform), 1e-8);
    assertEquals(
        500, MetricField.expectedCells(mesh, MetricField.scaledTo(mesh, rough(mesh), 500)), 1e-8);
  }

  private static Mesh box(Comm comm, int dim) {
    return dim == 2
        ? new Box(new double[2], new double[] {1, 1}, new int[] {12, 12}, false).mesh(comm)
        : new Box(new double[3], new double[] {1, 1, 1}, new int[] {4, 4, 4}, false).mesh(comm);
  }

  /** Unrelated anisotropic tensors, seeded by the vertex ids. */
  private static double[] rough(Mesh mesh) {
    int width = mesh.dim() * mesh.dim();
    Tensors tensors = new Tensors(mesh.dim());
    double[] metric = new double[mesh.vertexCount() * width];
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      Random random = new Random(7919 * mesh.topology().vertexIds()[vertex]);
      tensors.exp(random.doubles(width, -2, 3).toArray(), 0, metric, vertex * width);
    }
    return metric;
  }
}
