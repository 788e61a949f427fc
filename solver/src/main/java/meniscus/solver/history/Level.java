package meniscus.solver.history;

import meniscus.solver.adapt.AdaptState;
import meniscus.solver.fem.Calculus;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.Fields;

/** One time level: its mesh, its fields and its histories. It is never changed. */
public record Level(
    State state,
    double[] potential,
    double[] pressure,
    Memory memory,
    AdaptState adaptation,
    Ledger ledger,
    Diagnostics diagnostics) {
  public Fields fields() {
    Calculus calculus = state.calculus();
    return new Fields(
        state.mesh(),
        calculus.nodes(),
        state.phase(),
        potential,
        state.velocity(),
        calculus.pressureNodes(),
        pressure);
  }
}
