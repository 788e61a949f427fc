package meniscus.solver.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import meniscus.partition.comm.Comm;
import meniscus.solver.Setup;
import meniscus.solver.Simulation;
import meniscus.solver.adapt.remesh.RemeshEngine;
import meniscus.solver.adapt.remesh.Remeshed;
import meniscus.solver.model.AdaptSettings;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.Fields;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("ranks")
class MeshUpdateTest {
  private static Setup thinDrop(AdaptSettings.Method method, double thickness) {
    Setup setup = new Setup().withThousandfoldDensity();
    setup.cells = new int[] {12, 18};
    setup.cahn = thickness;
    setup.method = method;
    setup.resolution = 0.7;
    return setup;
  }

  /** The widest cell across the interface, in thicknesses. */
  private static double widest(Fields fields) {
    double[] phase = fields.nodes().toCells(fields.phase(), 1);
    double widest = 0;
    for (int start = 0; start < phase.length; start += 6) {
      double[] corners =
          Arrays.stream(phase, start, start + 3)
              .map(v -> Math.max(-0.9999, Math.min(0.9999, v)))
              .sorted()
              .toArray();
      if (corners[0] < 0 && corners[2] > 0) {
        widest =
            Math.max(
                widest,
                Math.log((1 + corners[2]) / (1 - corners[2]) * (1 - corners[0]) / (1 + corners[0]))
                    / Math.sqrt(2));
      }
    }
    return Comm.world().max(widest);
  }

  @Test
  void remeshingFindsAnInterfaceThirtyTimesThinnerThanTheFirstCells() {
    try (Simulation simulation =
        thinDrop(AdaptSettings.Method.REMESH, 0.0025).start(Comm.world())) {
      assertEquals(0.9, widest(simulation.fields()), 0.4);
      assertTrue(simulation.diagnostics().cells() < 5000);
    }
  }

  @Test
  void movingThinsTheCellsAcrossTheInterface() {
    try (Simulation fixed = thinDrop(AdaptSettings.Method.NONE, 0.025).start(Comm.world());
        Simulation moved = thinDrop(AdaptSettings.Method.MOVE, 0.025).start(Comm.world())) {
      assertEquals(0, widest(moved.fields()) / widest(fixed.fields()), 0.6);
    }
  }

  @Test
  void aRejectedMeshIsCountedAndTheRunGoesOn() {
    Setup setup = thinDrop(AdaptSettings.Method.REMESH, 0.1);
    setup.every = 1;
    setup.end = 3 * setup.step;
    RemeshEngine flattening =
        (mesh, metric, settings) -> {
          double[] x =
              Arrays.stream(mesh.coordinates()).map(v -> v < 1 ? Math.pow(v, 12) : v).toArray();
          return new Remeshed(mesh.movedTo(x), metric, true);
        };
    try (Simulation first = setup.start(Comm.world());
        Simulation simulation =
            Simulation.resume(setup.problem(), first.save(), flattening, setup.monitor)) {
      List<Diagnostics> rows = Setup.finish(simulation);
      assertEquals(4, rows.size());
      assertTrue(rows.stream().noneMatch(Diagnostics::remeshed));
      assertEquals(3, setup.monitor.counts().get("rejected_meshes"));
    }
  }
}
