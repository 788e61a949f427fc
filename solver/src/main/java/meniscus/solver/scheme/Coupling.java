package meniscus.solver.scheme;

import java.util.Optional;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.history.KineticHistory;
import meniscus.solver.history.Step;
import meniscus.solver.history.Stored;

/** A way to find velocity, pressure and q, on one topology. */
interface Coupling extends AutoCloseable {
  Flow solve(Step step, KineticHistory history, Momentum momentum, CapillaryExchange exchange);

  /** The pressure history of a level that has none yet, where this coupling keeps one. */
  Optional<Stored> history(Calculus calculus, CellArray density, double[] pressure);

  @Override
  void close();
}
