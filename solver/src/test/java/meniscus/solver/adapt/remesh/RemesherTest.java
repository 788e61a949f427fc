package meniscus.solver.adapt.remesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;
import meniscus.partition.mesh.Walls;
import meniscus.partition.mesh.WholeMesh;
import meniscus.solver.adapt.metric.MetricField;
import meniscus.solver.monitor.RunFailure;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("ranks")
class RemesherTest {
  private final Remesher remesher = new Remesher();

  @ParameterizedTest
  @CsvSource({"2, 8", "3, 2"})
  void awkwardDomainsStayExactAndAlikeOnAnyPartition(int dim, int seeds) {
    for (long seed = 1; seed <= Integer.getInteger("remesher.seeds", seeds); seed++) {
      WholeMesh whole = Domains.awkward(dim, seed);
      Mesh first = whole.slice(Comm.self());
      Mesh alone = first;
      Mesh spread = whole.slice(Comm.world());
      double fine = dim == 2 ? 0.06 : 0.2;
      for (double size : new double[] {fine, 3, 1.5 * fine}) {
        Function<double[], double[]> field = Domains.wavy(dim, size, seed);
        double[] metric = Domains.metric(alone, field);
        Remeshed remeshed = remesher.remesh(alone, metric);
        assertEquals(
            Optional.empty(), Acceptance.rejection(alone, metric, remeshed), "seed " + seed);
        alone = remeshed.mesh();
        assertSound(first, alone);
        spread = Domains.scattered(spread, seed);
        spread = remesher.remesh(spread, Domains.metric(spread, field)).mesh();
        assertEquals(MeshDigest.of(alone), MeshDigest.of(spread), "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0.03, 0.98, 0.55", "3, 0.16, 0.95, 0.35"})
  void aBoxComesToFitASmoothMetric(int dim, double size, double inBand, double meanRatio) {
    Function<double[], double[]> field = Domains.wavy(dim, size, 7);
    Mesh mesh = Domains.unitBox(Comm.world(), dim, 2, false);
    for (int cycle = 0; cycle < 3; cycle++) {
      mesh = remesher.remesh(mesh, Domains.metric(mesh, field)).mesh();
    }
    double[] metric = Domains.metric(mesh, field);
    MeshQuality quality = MeshQuality.of(mesh, metric);
    assertTrue(
        quality.inBand() > inBand && quality.leastMeanRatio() > meanRatio, quality::toString);
    assertEquals(
        1,
        (double) quality.cells() / MetricField.expectedCells(mesh, metric),
        dim == 2 ? 0.1 : 0.35);
  }

  @ParameterizedTest
  @CsvSource({"2, false, 0.125", "2, true, 0.0625", "2, false, 0.5", "3, false, 0.25"})
  void roundOffInMetricOrUnitsDecidesNothingOnSymmetricMeshes(int dim, boolean cross, double size) {
    Function<double[], double[]> field =
        x -> Domains.isotropic(dim, Math.abs(x[0] - 0.5) < 0.2 ? size / 2 : size);
    Mesh box = Domains.unitBox(Comm.self(), dim, 4, cross);
    double[] metric = Domains.metric(box, field);
    Mesh exact = remesher.remesh(box, metric).mesh();

    Random random = new Random(3);
    double[] noisy = metric.clone();
    for (int i = 0; i < noisy.length; i++) {
      noisy[i] += 1e-12 * random.nextGaussian() / (size * size);
    }
    assertEquals(MeshDigest.of(exact), MeshDigest.of(remesher.remesh(box, noisy).mesh()));

    double unit = 6.1e-5;
    Mesh small = box.movedTo(Arrays.stream(box.coordinates()).map(x -> x * unit).toArray());
    Mesh other =
        remesher.remesh(small, Arrays.stream(metric).map(m -> m / unit / unit).toArray()).mesh();
    assertArrayEquals(exact.topology().cellVertexIds(), other.topology().cellVertexIds());
    assertArrayEquals(
        exact.corners(), Arrays.stream(other.corners()).map(x -> x / unit).toArray(), 1e-14);
  }

  @Test
  void aMeshThatFitsIsReturnedAsItIs() {
    Mesh box = Domains.unitBox(Comm.world(), 2, 6, true);
    Remeshed remeshed =
        remesher.remesh(box, Domains.metric(box, x -> Domains.isotropic(2, 1 / 7.0)));
    assertFalse(remeshed.changed());
    assertSame(box, remeshed.mesh());
  }

  @Test
  void cellsFarFromAChangeKeepTheirIdsAndCoordinates() {
    Mesh box = Domains.unitBox(Comm.self(), 2, 20, true);
    double[] metric =
        Domains.metric(box, x -> Domains.isotropic(2, x[0] + x[1] < 0.2 ? 0.01 : 1 / 24.0));
    Mesh mesh = remesher.remesh(box, metric).mesh();
    Set<String> after = new HashSet<>();
    IntStream.range(0, mesh.cellCount()).forEach(cell -> after.add(describe(mesh, cell)));
    assertTrue(mesh.cellCount() > box.cellCount() + 100);
    double[] corners = box.corners();
    for (int cell = 0; cell < box.cellCount(); cell++) {
      assertTrue(
          corners[6 * cell] + corners[6 * cell + 1] < 0.6 || after.contains(describe(box, cell)));
    }
  }

  @Test
  void idsGrowOnlyByTheVerticesMade() {
    Mesh mesh = Domains.unitBox(Comm.world(), 2, 3, false);
    long bound = 48;
    for (int cycle = 0; cycle < 20; cycle++) {
      mesh = remesher.remesh(mesh, Domains.metric(mesh, Domains.wavy(2, 0.2, cycle))).mesh();
      bound += mesh.topology().vertices().globalCount();
    }
    long highest = mesh.comm().max(Arrays.stream(mesh.topology().vertexIds()).max().orElse(0));
    assertTrue(highest > 48 && highest <= bound, highest + " against " + bound);
  }

  @ParameterizedTest
  @CsvSource({"2", "3"})
  void oneCellOnOneRankGainsAnInteriorVertex(int dim) {
    double[] x = new double[(dim + 1) * dim];
    IntStream.range(0, dim).forEach(axis -> x[(axis + 1) * dim + axis] = 1);
    int[] cell = IntStream.rangeClosed(0, dim).toArray();
    WholeMesh whole =
        new WholeMesh(dim, x, cell, new int[dim + 1], List.of(new Walls.Label("wall", 1)));
    Mesh mesh = whole.slice(Comm.world());
    mesh = remesher.remesh(mesh, Domains.metric(mesh, at -> Domains.isotropic(dim, 5))).mesh();
    assertEquals(dim + 1, mesh.topology().globalCellCount());
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "3, 6"})
  void unlockingAloneSplitsOnlyTheCellsAtCorners(int dim, int leastAdded) {
    Mesh box = Domains.unitBox(Comm.self(), dim, 4, false);
    Mesh mesh = remesher.unlock(box, Domains.metric(box, x -> Domains.isotropic(dim, 0.01))).mesh();
    assertSound(box, mesh);
    int added = mesh.vertexCount() - box.vertexCount();
    assertTrue(added >= leastAdded && added < box.vertexCount() / dim, added + " vertices added");
  }

  @Test
  void ranksThatMeetOnlyAtAPinchShareThatVertex() {
    double[] bowTie = {0, 0, 1, -1, 1, 1, -1, 1, -1, -1};
    List<Walls.Label> labels = List.of(new Walls.Label("wall", 1));
    WholeMesh whole = new WholeMesh(2, bowTie, new int[] {0, 1, 2, 0, 3, 4}, new int[6], labels);
    Mesh spread = whole.slice(Comm.world());
    assertEquals(5, spread.topology().vertices().globalCount());
    Mesh alone = whole.slice(Comm.self());
    Function<double[], double[]> field = Domains.wavy(2, 0.3, 1);
    assertEquals(
        MeshDigest.of(remesher.remesh(alone, Domains.metric(alone, field)).mesh()),
        MeshDigest.of(remesher.remesh(spread, Domains.metric(spread, field)).mesh()));
  }

  @Test
  void aBrokenMetricFailsOnEveryRank() {
    Mesh box = Domains.unitBox(Comm.world(), 2, 4, false);
    Mesh mesh = MeshData.empty(box).migrate(new int[box.cellCount()]).mesh();
    double[] metric =
        Domains.metric(mesh, x -> Domains.isotropic(2, x[0] + x[1] == 0 ? Double.NaN : 1));
    RunFailure failure = assertThrows(RunFailure.class, () -> remesher.remesh(mesh, metric));
    assertEquals(
        "the metric is not finite and positive definite at 1 vertices", failure.getMessage());
  }

  private static String describe(Mesh mesh, int cell) {
    double[] x = new double[6];
    mesh.corners(cell, x);
    long[] ids = Arrays.copyOfRange(mesh.topology().cellVertexIds(), 3 * cell, 3 * cell + 3);
    return Arrays.toString(ids) + Arrays.toString(x);
  }

  /** Conforming, with the same measure, its wall facets in their planes, and no locked cell. */
  private static void assertSound(Mesh first, Mesh mesh) {
    int dim = mesh.dim();
    int[] cells = mesh.topology().cells();
    assertEquals(first.measure(), mesh.measure(), 1e-13);
    Map<List<Integer>, Integer> uses = new HashMap<>();
    boolean[] onWall = new boolean[mesh.vertexCount()];
    for (int corner = 0; corner < cells.length; corner++) {
      int patch = mesh.topology().patches()[corner];
      List<Integer> facet = Domains.facet(cells, dim, corner);
      uses.merge(facet, patch == Walls.INTERIOR ? 1 : 10, Integer::sum);
      for (int vertex : patch == Walls.INTERIOR ? List.<Integer>of() : facet) {
        onWall[vertex] = true;
        assertEquals(0, mesh.walls().distance(patch, mesh.coordinates(), vertex * dim), 1e-14);
      }
    }
    assertEquals(Set.of(2, 10), Set.copyOf(uses.values()), "two cells inside, one at a wall");
    for (int at = 0; at < cells.length; at += dim + 1) {
      assertFalse(
          Arrays.stream(cells, at, at + dim + 1).allMatch(vertex -> onWall[vertex]), "locked");
    }
  }
}
