package meniscus.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import meniscus.partition.comm.Comm;
import meniscus.solver.Simulation;
import meniscus.solver.adapt.remesh.Remesher;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.TimeSettings;
import meniscus.solver.monitor.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a case gets when it gives only its fluids, its geometry and a thickness. */
class DefaultsTest {
  /** The default mobility ε²/η makes the phase diffuse fast in so thin a liquid. */
  private static final String AIR_IN_WATER =
      """
      [mesh]
      box = [[0, 0], [0.003, 0.003]]
      [fluids]
      density = [998, 1.2]
      viscosity = [1e-3, 1.8e-5]
      surface_tension = 0.072
      [interface]
      thickness = 1e-4
      [initial]
      distance = "hypot(x, y) - 0.002"
      [boundary]
      default = "free-slip"
      [time]
      end = 1
      guard = false
      """;

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.1, 1, 2.718})
  void equalStepsReachTheEnd(double end) {
    TimeSettings time = Cases.read(Cases.BUBBLE, "time.end=" + end).problem().time();
    double steps = time.end() / time.step();
    assertEquals(Math.max(1, Math.rint(steps)), steps, 1e-9);
  }

  @Test
  void theConstantSHoldsAFastDiffusingPhase() {
    double bubbles = Cases.read(Cases.BUBBLE).problem().scheme().s();
    List<Diagnostics> held = rows(Cases.read(AIR_IN_WATER));
    List<Diagnostics> lost = rows(Cases.read(AIR_IN_WATER, "scheme.s=" + bubbles));
    assertTrue(largestEnergyRise(held) <= 0, () -> "rises by " + largestEnergyRise(held));
    assertTrue(largestEnergyRise(lost) > 0.05, () -> "rises by " + largestEnergyRise(lost));
  }

  /** At rest, the change of storage from backward Euler's to BDF2's would outweigh dissipation. */
  @Test
  void theModifiedEnergyFallsFromTheFirstStepOn() {
    List<Diagnostics> rows = rows(Cases.read(AIR_IN_WATER));
    for (int n = 1; n < rows.size(); n++) {
      assertTrue(rows.get(n).modifiedEnergy() <= rows.get(n - 1).modifiedEnergy(), "step " + n);
    }
  }

  private static double largestEnergyRise(List<Diagnostics> rows) {
    return rows.stream().mapToDouble(Diagnostics::energy).max().orElseThrow() / rows.get(0).energy()
        - 1;
  }

  private static List<Diagnostics> rows(Case given) {
    try (Simulation simulation =
        Simulation.start(
            given.problem(), given.mesh(Comm.world()), new Remesher(), new Monitor(line -> {}))) {
      List<Diagnostics> rows = new ArrayList<>(List.of(simulation.diagnostics()));
      while (rows.size() <= 30) {
        simulation.advance();
        rows.add(simulation.diagnostics());
      }
      return rows;
    }
  }
}
