package meniscus.io.disk;

import meniscus.solver.monitor.RunFailure;

/** A file could not be written. Like any {@link RunFailure}, it is thrown on every rank. */
public final class OutputFailure extends RunFailure {
  private static final long serialVersionUID = 1;

  public OutputFailure(String message) {
    super(message);
  }
}
