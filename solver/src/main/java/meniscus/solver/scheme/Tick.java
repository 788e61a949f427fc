package meniscus.solver.scheme;

import meniscus.solver.history.Bdf;
import meniscus.solver.history.Ledger;

/**
 * The clock's move in one step.
 *
 * @param time after the step
 * @param steadySince the time at which the step last changed
 * @param steadySteps steps since then, this one included
 * @param caution see {@link Ledger}
 */
public record Tick(Bdf bdf, double time, double steadySince, long steadySteps, double caution) {
  Ledger ledgerAfter(Ledger before, double stepWork, double energy) {
    double work = before.work() + stepWork;
    return new Ledger(
        work, Math.min(before.lowestExcess(), energy - work), steadySince, steadySteps, caution);
  }
}
