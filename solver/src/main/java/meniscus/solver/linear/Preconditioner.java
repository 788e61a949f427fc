package meniscus.solver.linear;

import meniscus.solver.petsc.Operator;

/** An approximate inverse. If it breaks down, what it returns is not finite. */
interface Preconditioner extends Operator, AutoCloseable {
  /** Builds it from the matrices' present values. It then serves until it is set up again. */
  void setUp();

  @Override
  void close();
}
