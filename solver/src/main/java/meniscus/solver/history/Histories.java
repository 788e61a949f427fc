package meniscus.solver.history;

/** Step 1: each history in the form that its own storage needs. */
public record Histories(PhaseHistory phase, KineticHistory kinetic) {
  public static Histories across(Step step, RitzMap ritz) {
    return new Histories(PhaseHistory.of(step, ritz), KineticHistory.of(step));
  }
}
