package meniscus.benchmarks.remeshing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.adapt.remesh.MeshDigest;
import meniscus.solver.adapt.remesh.MeshQuality;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("ranks")
class RemeshingStudyTest {
  /** The ring in full; the cube with sizes tripled, and so with 1/27 of the cells. */
  @ParameterizedTest
  @CsvSource({"RING, 1, 0.97, 0.45, 17000, 22000", "CUBE, 3, 0.93, 0.3, 1660, 1970"})
  void targetsAreMetAlikeOnAnyRankCount(
      AnalyticMetric metric,
      double coarsening,
      double inBand,
      double ratio,
      long least,
      long most) {
    RemeshingStudy.Target target = new RemeshingStudy.Target(inBand, ratio, least, most);
    Mesh start = metric.box.mesh(Comm.world());
    assertFalse(target.isMetBy(MeshQuality.of(start, metric.on(start, coarsening))));
    Mesh mesh = RemeshingStudy.adapted(Comm.world(), metric, coarsening);
    MeshQuality quality = MeshQuality.of(mesh, metric.on(mesh, coarsening));
    assertTrue(target.isMetBy(quality), quality::toString);
    if (Comm.world().size() > 1) {
      Mesh alone = RemeshingStudy.adapted(Comm.self(), metric, coarsening);
      assertEquals(MeshDigest.of(alone), MeshDigest.of(mesh));
    }
  }
}
