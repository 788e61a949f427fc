package meniscus.solver.history;

/** How much less exactly a small part of a solution may be solved for than the whole. */
public final class Looseness {
  private static final double MOST = 1e5;

  private Looseness() {}

  /** The factor on the tolerance, from the sizes of the two right-hand sides. */
  public static double ofPart(double part, double whole) {
    return part * MOST <= whole ? MOST : Math.max(1, whole / part);
  }
}
