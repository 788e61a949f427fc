package meniscus.solver.adapt.remesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Mesh;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("ranks")
class AcceptanceTest {
  private final Mesh box = Domains.unitBox(Comm.world(), 2, 8, false);

  @Test
  void qualityOfARightTriangulationIsKnown() {
    Mesh mesh = Domains.scattered(box, 1);
    MeshQuality quality =
        MeshQuality.of(mesh, Domains.metric(mesh, x -> Domains.isotropic(2, 0.1)));
    assertEquals(128, quality.cells());
    assertEquals(2 * 8 * 9 + 64, quality.edges());
    assertEquals(2 * 8 * 9, quality.edgesInBand());
    assertEquals(1.25 * Math.sqrt(2), quality.longestEdge(), 1e-14);
    assertEquals(Math.sqrt(3) / 2, quality.leastMeanRatio(), 1e-14);
  }

  @Test
  void qualityOfKuhnTetrahedraIsKnown() {
    Mesh mesh = Domains.scattered(Domains.unitBox(Comm.world(), 3, 2, false), 2);
    MeshQuality quality =
        MeshQuality.of(mesh, Domains.metric(mesh, x -> Domains.isotropic(3, 0.5)));
    assertEquals(54 + 36 + 8, quality.edges());
    assertEquals(54 + 36, quality.edgesInBand());
    assertEquals(0.6 * Math.cbrt(2), quality.leastMeanRatio(), 1e-12);
  }

  @Test
  void aMildChangeIsAccepted() {
    assertEquals("", verdict(box, stretched(x -> x == 0.5 ? 0.55 : x)));
  }

  @Test
  void aSliverIsRejected() {
    assertTrue(verdict(box, stretched(x -> x == 0.5 ? 0.624 : x)).contains("alignment"));
  }

  @Test
  void aMeshNoWorseThanTheOldOneIsAccepted() {
    Mesh poor = stretched(x -> x == 0.5 ? 0.624 : x);
    assertEquals("", verdict(poor, poor));
    assertTrue(verdict(poor, stretched(x -> x == 0.5 ? 0.6249 : x)).contains("alignment"));
  }

  @Test
  void aFoldedOrShrunkenMeshIsRejected() {
    assertTrue(verdict(box, stretched(x -> x == 0.5 ? 0.7 : x)).contains("its cells measure"));
    assertTrue(verdict(box, stretched(x -> x * (1 - 1e-8))).contains("its cells measure"));
  }

  @Test
  void aChangedWallIsRejected() {
    double[] x = box.coordinates().clone();
    Arrays.setAll(x, i -> i % 2 == 0 ? x[i] * 1.1 : x[i] / 1.1);
    assertTrue(verdict(box, box.movedTo(x)).contains("boundary 'left'"));
  }

  @Test
  void anUnevenMeshIsRejected() {
    double[] even = Domains.metric(box, x -> Domains.isotropic(2, 1));
    double[] peaked = Domains.metric(box, x -> Domains.isotropic(2, x[0] + x[1] == 0 ? 0.02 : 1));
    double[] hollow = Domains.metric(box, x -> Domains.isotropic(2, x[0] < 0.3 ? 20 : 1));
    assertTrue(
        Acceptance.rejection(box, even, new Remeshed(box, peaked, true))
            .orElse("")
            .contains("above 20"));
    assertTrue(
        Acceptance.rejection(box, even, new Remeshed(box, hollow, true))
            .orElse("")
            .contains("below 0.01"));
  }

  /** A finely faceted circle, a square with one tiny facet, and a wedge of one degree. */
  @Test
  void featuresFinerThanTheMetricDoNotBlockRemeshing() {
    double[] circle = new double[800];
    Arrays.setAll(
        circle,
        i -> Math.sin(Math.PI * (Math.floorDiv(i, 2) / 200.0 + (i % 2 == 0 ? 0.5 : 0))) / 2);
    double[] chipped = {0, 0, 1, 0, 1, 0.9999, 0.9999, 1, 0, 1};
    double[] wedge = {0, 0, 1, 0, 1, 0.0175};
    for (double[] polygon : List.of(circle, chipped, wedge)) {
      Mesh mesh = Domains.fan(polygon).slice(Comm.self());
      for (double size : new double[] {0.03, 1, 1, 0.2}) {
        double[] metric = Domains.metric(mesh, x -> Domains.isotropic(2, size));
        Remeshed remeshed = new Remesher().remesh(mesh, metric);
        assertEquals(
            Optional.empty(),
            Acceptance.rejection(mesh, metric, remeshed),
            polygon.length + " at " + size);
        mesh = remeshed.mesh();
      }
    }
  }

  private Mesh stretched(DoubleUnaryOperator alongX) {
    double[] x = box.coordinates().clone();
    Arrays.setAll(x, i -> i % 2 == 0 ? alongX.applyAsDouble(x[i]) : x[i]);
    return box.movedTo(x);
  }

  private static String verdict(Mesh old, Mesh mesh) {
    double[] metric = Domains.metric(old, x -> Domains.isotropic(2, 0.125));
    return Acceptance.rejection(old, metric, new Remeshed(mesh, metric, true)).orElse("");
  }
}
