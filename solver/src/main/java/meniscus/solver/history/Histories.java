package meniscus.solver.history;

import java.util.ArrayList;
import java.util.List;

/** Step 1: each history in the form that its own storage needs. */
public record Histories(PhaseHistory phase, KineticHistory kinetic) {
  public static Histories across(Step step, RitzMap ritz) {
    if (!step.fromLast().sameTopology()) {
      step.fromLast().projectTogether(step.calculus().degree(), nodalFields(step));
    }
    return new Histories(PhaseHistory.of(step, ritz), KineticHistory.of(step));
  }

  /** All that the step will ask of the last mesh, so that one pass over the overlap brings it. */
  private static List<Crossing.Nodal> nodalFields(Step step) {
    List<Crossing.Nodal> fields =
        new ArrayList<>(List.of(new Crossing.Nodal(step.current().potential(), 1)));
    boolean both = step.bdf().order() == 2 && step.fromEarlier().equals(step.fromLast());
    for (State state : both ? List.of(step.last(), step.earlier()) : List.of(step.last())) {
      fields.add(new Crossing.Nodal(state.phase(), 1));
      fields.add(new Crossing.Nodal(state.velocity(), step.calculus().dim()));
    }
    return fields;
  }
}
