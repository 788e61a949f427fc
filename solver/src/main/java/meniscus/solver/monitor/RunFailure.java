package meniscus.solver.monitor;

/** The run cannot go on. It is thrown on every rank at once, so collective clean-up is safe. */
public class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailure(String message) {
    super(message);
  }
}
