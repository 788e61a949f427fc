package meniscus.solver.linear;

/**
 * Decides from counts alone which rung a system uses, and when its preconditioner is renewed. It
 * outlives a mesh.
 */
final class Pace {
  private int rung;
  private double freshRate;
  private double wasted;

  int rung() {
    return rung;
  }

  /** An old preconditioner is renewed once it has wasted as many iterations as a set-up costs. */
  boolean wantsSetUp(Rung method) {
    return wasted >= method.setUpCost();
  }

  void expire() {
    wasted = Double.POSITIVE_INFINITY;
  }

  void renewed() {
    wasted = 0;
  }

  void failed(int failedRung) {
    rung = failedRung + 1;
  }

  void solved(int usedRung, Rung method, boolean canClimb, boolean fresh, int iterations, double digits) {
    if (!fresh) {
      wasted += Math.max(0.1, iterations - freshRate * digits);
    } else if (digits >= 1) {
      freshRate = iterations / digits;
      if (canClimb && freshRate > method.patience()) {
        rung = usedRung + 1;
      }
    }
  }
}
