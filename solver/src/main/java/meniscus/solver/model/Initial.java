package meniscus.solver.model;

import java.util.List;
import java.util.Optional;

/**
 * The fields at time zero, interpolated at the nodes.
 *
 * @param velocity one formula for each axis, or none for fluid at rest
 */
public record Initial(Formula phase, List<Formula> velocity, Optional<Formula> pressure) {
  public static Initial atRest(Formula phase) {
    return new Initial(phase, List.of(), Optional.empty());
  }
}
