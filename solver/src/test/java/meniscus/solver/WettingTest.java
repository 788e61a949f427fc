package meniscus.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import meniscus.partition.comm.Comm;
import meniscus.solver.measure.Probes;
import meniscus.solver.model.AdaptSettings;
import meniscus.solver.model.Wall;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("ranks")
class WettingTest {
  private static Setup flatInterface(int dim, double angle) {
    Setup setup = dim == 2 ? new Setup() : new Setup().inThreeDimensions();
    setup.gravity = 0;
    setup.phase = (x, t) -> Math.tanh((x[0] - 0.5) / (Math.sqrt(2) * setup.cahn));
    List<Wall> walls = new ArrayList<>(Collections.nCopies(2 * dim, Wall.NO_SLIP));
    walls.set(1, new Wall(false, angle));
    setup.walls = walls;
    return setup;
  }

  /**
   * The first fluid covers the right wall, of measure 1.5: by Young's law that is worth −σ cos θ/2.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theEnergyHoldsTheWalls(int dim) {
    Setup setup = flatInterface(dim, 60);
    try (Simulation wet = setup.start(Comm.world());
        Simulation plain = flatInterface(dim, 90).start(Comm.world())) {
      double phase = setup.phase.at(new double[] {1, 0, 0}, 0);
      double expected =
          -1.5
              * setup.problem().physics().surfaceTension()
              * 0.5
              * (3 * phase - Math.pow(phase, 3))
              / 4;
      assertEquals(expected, wet.diagnostics().energy() - plain.diagnostics().energy(), 1e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theFirstFluidSpreadsOnAWallThatItWets(int dim) {
    Setup setup = flatInterface(dim, 90);
    setup.walls.set(2 * dim - 2, new Wall(false, 40));
    setup.method = AdaptSettings.Method.MOVE;
    setup.end = 3 * setup.step;
    try (Simulation simulation = setup.start(Comm.world())) {
      double[] foot = dim == 2 ? new double[] {0.5, 0} : new double[] {0.5, 0.5, 0};
      double before = Probes.at(simulation.fields(), foot).get(0).phase();
      IdentitiesTest.assertIdentities(setup, Setup.finish(simulation));
      assertTrue(Probes.at(simulation.fields(), foot).get(0).phase() > before + 0.05);
    }
  }
}
