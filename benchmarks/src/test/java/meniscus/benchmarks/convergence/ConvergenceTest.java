package meniscus.benchmarks.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import meniscus.solver.model.AdaptSettings.Method;
import meniscus.solver.model.SchemeSettings.CouplingKind;
import meniscus.solver.monitor.Monitor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The short form of {@code benchmark convergence}: one interval. An earlier end would still show
 * the start.
 */
class ConvergenceTest {
  private final Monitor monitor = new Monitor(message -> {});

  @ParameterizedTest
  @CsvSource({"MOVE, PRESSURE_CORRECTION", "BOTH, SADDLE_POINT"})
  void isOfSecondOrderInTime(Method method, CouplingKind coupling) {
    Errors errors =
        Convergence.halving(
            Convergence.plane(method, coupling, 2, 0.2), new double[] {5e-3, 2.5e-3}, monitor);
    for (int field = 0; field < Distances.NAMES.size(); field++) {
      assertEquals(2, errors.order(1, field), 0.15, Distances.NAMES.get(field));
    }
  }

  @Test
  void tendsToTheExactSolution() {
    Errors errors = Convergence.refining(3, new int[] {8, 16}, 1.25e-3, monitor);
    for (int field = 0; field < Distances.NAMES.size(); field++) {
      assertTrue(
          errors.order(1, field) > 2.5, Distances.NAMES.get(field) + " " + errors.order(1, field));
    }
  }
}
