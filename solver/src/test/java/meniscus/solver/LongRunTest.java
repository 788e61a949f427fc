package meniscus.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.adapt.remesh.RemeshEngine;
import meniscus.solver.adapt.remesh.Remeshed;
import meniscus.solver.adapt.remesh.Remesher;
import meniscus.solver.fem.Vectors;
import meniscus.solver.model.AdaptSettings;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.SchemeSettings;
import meniscus.solver.petsc.Petsc;
import org.junit.jupiter.api.Test;

/** What only shows after many steps. */
class LongRunTest {
  @Test
  void twoHundredRemeshingsKeepTheIdentitiesAndFreeEveryPetscObject() {
    long objects = Petsc.liveObjects();
    Setup setup =
        IdentitiesTest.bubble(
            2, AdaptSettings.Method.BOTH, SchemeSettings.CouplingKind.PRESSURE_CORRECTION);
    setup.cahn = 0.05;
    setup.step = 0.004;
    setup.end = 420 * setup.step;
    // A metric that swings makes every remeshing change something.
    RemeshEngine restless =
        new RemeshEngine() {
          private int calls;

          @Override
          public Remeshed remesh(Mesh mesh, double[] metric, AdaptSettings settings) {
            return new Remesher()
                .remesh(mesh, Vectors.times(calls++ % 2 == 0 ? 1.3 : 0.7, metric), settings);
          }
        };
    try (Simulation simulation =
        Simulation.start(setup.problem(), setup.mesh(Comm.world()), restless, setup.monitor)) {
      List<Diagnostics> rows = Setup.finish(simulation);
      IdentitiesTest.assertIdentities(setup, rows);
      assertTrue(rows.stream().filter(Diagnostics::remeshed).count() > 200);
    }
    assertEquals(objects, Petsc.liveObjects());
  }

  @Test
  void roundOffDoesNotAddUpInTheMassOfAMovingMesh() {
    Setup setup =
        IdentitiesTest.bubble(
            2, AdaptSettings.Method.MOVE, SchemeSettings.CouplingKind.SADDLE_POINT);
    setup.s = 0.25;
    setup.step = 0.002;
    setup.end = 400 * setup.step;
    for (Diagnostics row : setup.run(Comm.world())) {
      assertEquals(0, row.massDrift(), 1e-14);
    }
  }
}
