package meniscus.io.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import meniscus.io.table.History;
import meniscus.io.table.Summary;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
  private static final String HEADER =
      "step,time,mass_drift,energy_residual,q,phase_min,phase_max,volume\n";
  private static final String SOUND = "0,0,0,0,1,-1,1,2e-9\n";

  /** The domain measures 1e-8, so a drift of 1e-16 is large. Each fault lasts one step. */
  @ParameterizedTest
  @CsvSource({
    "'1e-20,1e-12,1,-1.01,1.01,2.01e-9', ''",
    "'1e-16,0,1,-1,1,2e-9', Mass drift",
    "'0,1e-6,1,-1,1,2e-9', Residual",
    "'0,NaN,1,-1,1,2e-9', Residual",
    "'0,0,0.99,-1,1,2e-9', Distance of q",
    "'0,0,1,-1.2,1,2e-9', Overshoot",
    "'0,0,1,-1,1,1.8e-9', Relative change"
  })
  void eachFaultFailsItsOwnCheck(String row, String check, @TempDir Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve(History.FILE),
        HEADER + SOUND + "1,1," + row + "\n" + SOUND.replaceFirst("0,0", "2,2"));
    assertEquals(
        Health.Grade.DOUBT, Health.of(RunRecord.read(folder)).grade(), "without a summary");
    Files.writeString(
        folder.resolve(Summary.FILE),
        """
        {"status": "finished", "message": "", "title": "", "scales": {"domain_measure": 1e-8},
         "timers": {}, "step_timers": {}, "solver_iterations": {}, "events": {}, "warnings": [],
         "versions": {}, "per_rank": []}
        """);
    RunRecord run = RunRecord.read(folder);
    Health health = Health.of(run);
    assertEquals(check.isEmpty() ? Health.Grade.GOOD : Health.Grade.DOUBT, health.grade());
    List<String> failed =
        health.checks().stream()
            .filter(one -> !one.passes())
            .map(one -> one.name().substring(0, check.length()))
            .toList();
    assertEquals(check.isEmpty() ? List.of() : List.of(check), failed);
    assertTrue(Report.html(List.of(run), 1).contains(health.headline()));
  }
}
