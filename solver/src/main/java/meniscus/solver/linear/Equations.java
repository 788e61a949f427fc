package meniscus.solver.linear;

import java.util.List;
import meniscus.partition.comm.Comm;
import meniscus.solver.petsc.Operator;

/** What a {@link Ladder} needs to know of a system; as an operator it is the system's matrix. */
interface Equations extends Operator {
  Comm comm();

  /** This rank's unknowns. */
  int size();

  /** A positive scale for each row, like its diagonal. Residuals are divided by its root. */
  double[] rowScales();

  /** Whether a factorisation can compete with a slow iteration, as it can in 2D. */
  boolean factorisesCheaply();

  /** The iterative methods, cheapest first. */
  List<Rung> rungs();

  /** The whole matrix, made regular, for a factorisation. */
  Triplets triplets();
}
