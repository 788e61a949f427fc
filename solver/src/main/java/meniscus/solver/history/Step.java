package meniscus.solver.history;

import meniscus.solver.adapt.AdaptState;
import meniscus.solver.fem.Calculus;

/**
 * A step about to be taken: from which levels, to which mesh, by which formula.
 *
 * @param earlier level n − 1; level n again in a step of first order
 * @param current level n
 * @param calculus on the new mesh
 * @param time the new time
 */
public record Step(
    State earlier,
    Level current,
    AdaptState adaptation,
    Calculus calculus,
    Crossing fromEarlier,
    Crossing fromLast,
    Bdf bdf,
    double time) {
  /** Level n. */
  public State last() {
    return current.state();
  }

  /** Whether all live meshes are one mesh, moved. */
  public boolean oneTopology() {
    return fromLast.sameTopology() && fromEarlier.sameTopology();
  }
}
