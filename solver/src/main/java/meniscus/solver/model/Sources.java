package meniscus.solver.model;

import java.util.List;
import java.util.Optional;

/**
 * Right-hand sides of the phase and momentum equations, beside gravity.
 *
 * @param force for each unit of volume: one formula for each axis, or none
 */
public record Sources(Optional<Formula> phase, List<Formula> force) {
  public static final Sources NONE = new Sources(Optional.empty(), List.of());
}
