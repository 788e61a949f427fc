package meniscus.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import meniscus.partition.comm.Comm;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.SchemeSettings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The last row of fixed-mesh runs, against an independent implementation of the scheme in FEniCSx.
 */
@Tag("ranks")
class CrossCheckTest {
  @ParameterizedTest
  @CsvSource({
    "2, SADDLE_POINT, false, 4.048377971986e-4, 0.6062041207101, 1.955384433240, 0.9999963619838",
    "2, PRESSURE_CORRECTION, false, 4.053689008661e-4, 0.6062045177066, 1.955384504194, 0.9999905334245",
    "2, SADDLE_POINT, true, 4.070165191698e-4, 0.6061994436421, 1.955368848921, 0.9999963405736",
    "3, SADDLE_POINT, false, 1.159885883343e-4, 0.4573824291061, 1.984889451882, 0.9999880936111"
  })
  void matchesTheIndependentImplementation(
      int dim,
      SchemeSettings.CouplingKind coupling,
      boolean corrector,
      double kinetic,
      double energy,
      double r,
      double q) {
    Setup setup = dim == 2 ? new Setup() : new Setup().inThreeDimensions();
    setup.coupling = coupling;
    setup.corrector = corrector;
    List<Diagnostics> rows = setup.run(Comm.world());
    Diagnostics last = rows.get(rows.size() - 1);
    assertEquals(setup.end, last.time());
    assertEquals(1, last.kineticEnergy() / kinetic, 1e-10);
    assertEquals(1, last.energy() / energy, 1e-10);
    assertEquals(1, last.r() / r, 1e-10);
    assertEquals(q, last.q(), 1e-10);
    for (Diagnostics row : rows) {
      assertEquals(0, row.energyResidual(), 1e-13);
      assertEquals(0, row.massDrift(), 1e-14);
    }
  }
}
