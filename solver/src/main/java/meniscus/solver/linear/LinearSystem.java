package meniscus.solver.linear;

/** A square system whose matrix belongs to the caller. Every method is collective. */
public interface LinearSystem extends AutoCloseable {
  /** Says that the matrix was assembled anew. */
  void update();

  /**
   * The solution, as a new consistent vector. An iterative method starts from the guess and stops
   * at {@code |residual| <= looseness * tolerance * |load|}, in a norm scaled by the diagonal.
   *
   * @throws meniscus.solver.monitor.RunFailure on every rank, when the strongest method fails too
   */
  double[] solve(double[] load, double[] guess, double looseness);

  /** The relative residual that a solve aims for; 0 under the direct preset. */
  double tolerance();

  @Override
  void close();
}
