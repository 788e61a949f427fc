package meniscus.solver.linear;

import java.util.function.Supplier;

/**
 * One method on a system's ladder.
 *
 * @param name for warnings
 * @param patience the iterations for each digit above which the next rung is expected to be faster
 * @param setUpCost what a set-up costs, in iterations
 */
record Rung(String name, Supplier<Preconditioner> make, double patience, double setUpCost) {}
