package meniscus.solver.linear;

/**
 * Decides from counts alone which rung a system uses, and when its preconditioner is renewed. It
 * outlives a mesh, and is the same on every rank.
 */
final class Pace {
  /** The solves after which the rung below is first tried again. */
  private static final long FIRST_STAY = 100;

  /** Even an old preconditioner that seems to waste nothing is renewed in the end. */
  private static final double LEAST_WASTE = 0.05;

  private int rung;
  private long stay = FIRST_STAY / 2;
  private long solvesLeft;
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

  /** Each climb doubles the stay, so that fruitless returns cost little in all. */
  void climb() {
    rung++;
    stay *= 2;
    solvesLeft = stay;
  }

  /** Notes that an iteration gained so many digits. */
  void iterated(boolean fresh, int iterations, double digits) {
    if (!fresh) {
      wasted += Math.max(LEAST_WASTE, iterations - freshRate * digits);
    } else if (digits > 0) {
      freshRate = iterations / Math.max(1, digits);
    }
  }

  /** Notes the end of a solve by any method. */
  void solved() {
    if (rung > 0 && --solvesLeft <= 0) {
      rung--;
      solvesLeft = stay;
    }
  }
}
