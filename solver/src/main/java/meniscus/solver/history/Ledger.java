package meniscus.solver.history;

/**
 * Running totals of a run.
 *
 * @param work done by forces and sources since the start
 * @param lowestExcess the least that physical energy minus work has been
 * @param steadySince the time at which the step last changed
 * @param steadySteps steps taken since then
 * @param caution the share of the usual step that an adaptive run takes after a bad one
 */
public record Ledger(
    double work, double lowestExcess, double steadySince, long steadySteps, double caution) {}
