package meniscus.solver.linear;

import java.util.Arrays;
import java.util.List;
import meniscus.solver.petsc.Ksp;
import meniscus.solver.petsc.Operator;
import meniscus.solver.petsc.Vec;

/**
 * An approximate solution of A x = b, and the means to improve it.
 *
 * <p>Residuals are weighted by W, the inverse root of the rows' scales, so that neither a cell's
 * size nor its density decides how much it counts. Corrections solve W A W y = W (b − A x), which
 * is symmetric where A is.
 */
final class Iterate implements AutoCloseable {
  private final Equations equations;
  private final Vec load;
  private final Vec solution;
  private final Vec residual;
  private final Vec correction;
  private final Vec weights;
  private final Vec inverseWeights;
  private final Vec scratch;

  Iterate(Equations equations) {
    this.equations = equations;
    load = vectorOf(equations);
    solution = vectorOf(equations);
    residual = vectorOf(equations);
    correction = vectorOf(equations);
    weights = vectorOf(equations);
    inverseWeights = vectorOf(equations);
    scratch = vectorOf(equations);
  }

  /** Takes the weights from the matrix's present values. */
  void weigh() {
    double[] scales = equations.rowScales();
    Arrays.setAll(scales, row -> scales[row] == 0 ? 1 : Math.sqrt(Math.abs(scales[row])));
    inverseWeights.write(scales);
    Arrays.setAll(scales, row -> 1 / scales[row]);
    weights.write(scales);
  }

  /** Turns to a new load, and returns its norm. */
  double start(double[] ownLoad, double[] ownGuess) {
    load.write(ownLoad);
    solution.write(ownGuess);
    scratch.product(load, weights);
    return scratch.norm();
  }

  /** Goes back to x = 0. */
  void clear() {
    solution.clear();
    residual.product(load, weights);
  }

  /** Computes the residual, which the next improvement starts from, and returns its norm. */
  double measure() {
    equations.apply(solution, residual);
    residual.subtractFrom(load);
    residual.product(residual, weights);
    return residual.norm();
  }

  /** Corrects x by a Krylov method that is built on {@link #multiply} and {@link #precondition}. */
  Ksp.Outcome improve(Ksp krylov) {
    Ksp.Outcome outcome = krylov.solve(residual, correction);
    correct();
    return outcome;
  }

  /** Corrects x by one application of an inverse of A. */
  void refine(Operator inverse) {
    precondition(inverse, residual, correction);
    correct();
  }

  /** W A W. */
  void multiply(Vec in, Vec out) {
    scratch.product(in, weights);
    equations.apply(scratch, out);
    out.product(out, weights);
  }

  /** The inverse of W A W, from one of A. */
  void precondition(Operator inverse, Vec in, Vec out) {
    scratch.product(in, inverseWeights);
    inverse.apply(scratch, out);
    out.product(out, inverseWeights);
  }

  /** This rank's part of x. */
  double[] solution() {
    double[] own = new double[equations.size()];
    solution.read(own);
    return own;
  }

  private void correct() {
    correction.product(correction, weights);
    solution.add(1, correction);
  }

  private static Vec vectorOf(Equations equations) {
    return Vec.of(equations.comm(), equations.size());
  }

  @Override
  public void close() {
    List.of(load, solution, residual, correction, weights, inverseWeights, scratch)
        .forEach(Vec::close);
  }
}
