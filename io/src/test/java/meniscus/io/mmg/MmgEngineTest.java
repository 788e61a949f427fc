package meniscus.io.mmg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import meniscus.io.InputException;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Box;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Walls;
import meniscus.solver.adapt.remesh.Acceptance;
import meniscus.solver.adapt.remesh.Remeshed;
import meniscus.solver.model.AdaptSettings;
import meniscus.solver.monitor.RunFailure;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("ranks")
class MmgEngineTest {
  /** Fifteen digits do not give this back. */
  private static final double SIDE = Math.PI / 3;

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theMeshComesBackOnItsWallsWithItsMetric(int dim) {
    Mesh box = box(dim);
    Remeshed remeshed = remesh("sound", box);
    Mesh mesh = remeshed.mesh();
    assertEquals((dim + 1) * box.topology().globalCellCount(), mesh.topology().globalCellCount());
    assertEquals(Optional.empty(), Acceptance.rejection(box, metric(box), remeshed));
    assertArrayEquals(metric(mesh), remeshed.metric(), 1e-10);
    double[] corners = mesh.corners();
    int[] patches = mesh.topology().patches();
    for (int side = 0; side < patches.length; side++) {
      for (int i = 1; i <= dim && patches[side] != Walls.INTERIOR; i++) {
        int corner = side - side % (dim + 1) + (side + i) % (dim + 1);
        assertEquals(0, mesh.walls().distance(patches[side], corners, corner * dim), 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unfinished | status 1, saying: ## Error: unable to split",
        "silent | it wrote no mesh, saying: ** in.sol",
        "truncated | out.mesh",
        "drift | off boundary 'left'",
        "unlabelled | lost its label"
      })
  void aFaultIsNamedOnEveryRank(String behaviour, String cause) {
    String message = assertThrows(RunFailure.class, () -> remesh(behaviour, box(2))).getMessage();
    assertTrue(message.startsWith("Mmg failed: ") && message.contains(cause), message);
  }

  @Test
  void theProgramIsFoundOrTheErrorSaysHowToGetIt(@TempDir Path folder) throws IOException {
    Map<String, String> path = Map.of("PATH", folder.toString());
    Path program = Files.createFile(folder.resolve("mmg2d_O3"));
    assertTrue(program.toFile().setExecutable(true));
    assertEquals(program, MmgProgram.find(2, path));
    assertEquals(program, MmgProgram.find(3, Map.of("MENISCUS_MMG3D", program.toString())));
    String message =
        assertThrows(InputException.class, () -> MmgProgram.find(3, path)).getMessage();
    assertTrue(message.contains("mmg3d_O3") && message.contains("mmgtools.org"), message);
    assertThrows(
        InputException.class,
        () -> MmgProgram.find(2, Map.of("MENISCUS_MMG2D", folder.toString())));
  }

  private static Remeshed remesh(String behaviour, Mesh mesh) {
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xint",
            "-cp",
            location(MmgStandIn.class) + ":" + location(Mesh.class),
            MmgStandIn.class.getName(),
            behaviour);
    AdaptSettings settings =
        AdaptSettings.defaults(AdaptSettings.Method.REMESH, mesh.dim(), 0.1, 1);
    return new MmgEngine(dim -> command).remesh(mesh, metric(mesh), settings);
  }

  private static Path location(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static Mesh box(int dim) {
    double[] upper = new double[dim];
    int[] counts = new int[dim];
    Arrays.fill(upper, SIDE);
    Arrays.fill(counts, 2);
    return new Box(new double[dim], upper, counts, false).mesh(Comm.world());
  }

  /** Its logarithm is linear in x, so the projection carries it exactly. */
  private static double[] metric(Mesh mesh) {
    int dim = mesh.dim();
    double[] base =
        dim == 2 ? new double[] {10, 1, 1, 11} : new double[] {10, 1, 2, 1, 11, 3, 2, 3, 12};
    double[] metric = new double[mesh.vertexCount() * base.length];
    Arrays.setAll(
        metric, i -> base[i % base.length] * Math.exp(mesh.coordinates()[i / base.length * dim]));
    return metric;
  }
}
