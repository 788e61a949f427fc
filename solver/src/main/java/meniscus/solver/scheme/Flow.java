package meniscus.solver.scheme;

import java.util.Optional;
import meniscus.solver.history.Stored;

/**
 * The result of a coupling.
 *
 * @param working the velocity on which viscosity and forces work: u, or the tentative u*
 * @param xi the pressure history, where the coupling has one
 * @param pressureRemainder N_p of the pressure-correction balance
 */
record Flow(
    double[] velocity,
    double[] pressure,
    double q,
    double[] working,
    Optional<Stored> xi,
    double pressureRemainder) {}
