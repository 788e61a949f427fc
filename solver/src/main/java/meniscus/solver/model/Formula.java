package meniscus.solver.model;

/** A function of place and time. */
@FunctionalInterface
public interface Formula {
  /** The value at x, which has one entry for each axis. */
  double at(double[] x, double time);
}
