package meniscus.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import meniscus.solver.model.SolverSettings;
import meniscus.solver.monitor.Monitor;
import meniscus.solver.monitor.RunFailure;
import meniscus.solver.petsc.Ksp;
import meniscus.solver.petsc.Vec;
import org.jspecify.annotations.Nullable;

/** Solves a system with the method that its {@link Pace} chooses, and with stronger ones if need be. */
final class Ladder implements AutoCloseable {
  private static final double ROUND_OFF = 1e-15;
  private static final double WORST_DIRECT_RESIDUAL = 1e-6;
  private static final int MOST_REFINEMENTS = 8;

  private final String name;
  private final Equations equations;
  private final Monitor monitor;
  private final Pace pace;
  private final double tolerance;
  private final List<Rung> rungs = new ArrayList<>();
  private final int iterativeRungs;
  private final Vec load;
  private final Vec solution;
  private final Vec residual;
  private final Vec correction;
  private final Vec weights;
  private final Vec inverseWeights;
  private final Vec unweighted;
  private final Ksp krylov;
  private @Nullable Preconditioner preconditioner;
  private int built = -1;
  private boolean fresh;
  private boolean weighted;
  private int iterations;

  Ladder(String name, Equations equations, SolverSettings settings, Monitor monitor, Pace pace) {
    this.name = name;
    this.equations = equations;
    this.monitor = monitor;
    this.pace = pace;
    boolean direct = settings.preset() == SolverSettings.Preset.DIRECT;
    tolerance = direct ? 0 : settings.tolerance();
    Methods methods = new Methods(name + "_", settings.petsc());
    if (!direct) {
      rungs.addAll(equations.rungs());
    }
    iterativeRungs = rungs.size();
    rungs.add(new Rung("MUMPS", () -> factorisation(methods, false), 0, 0));
    rungs.add(new Rung("MUMPS with strict pivoting", () -> factorisation(methods, true), 0, 0));
    load = newVector();
    solution = newVector();
    residual = newVector();
    correction = newVector();
    weights = newVector();
    inverseWeights = newVector();
    unweighted = newVector();
    krylov = Ksp.of(equations.comm(), equations.size(), this::multiply, this::precondition, methods.krylov());
  }

  double tolerance() {
    return tolerance;
  }

  void update() {
    fresh = false;
    weighted = false;
  }

  /** Solves for this rank's unknowns. */
  double[] solve(double[] ownLoad, double[] ownGuess, double looseness) {
    return monitor.time("solve " + name, () -> climb(ownLoad, ownGuess, looseness));
  }

  private double[] climb(double[] ownLoad, double[] ownGuess, double looseness) {
    weigh();
    load.write(ownLoad);
    residual.product(load, weights);
    double size = residual.norm();
    if (!Double.isFinite(size)) {
      throw new RunFailure("the " + name + " system holds a value that is not finite");
    }
    double[] answer = new double[ownLoad.length];
    iterations = 0;
    if (size > 0) {
      double target = Math.max(1, looseness) * tolerance * size;
      int rung = Math.min(pace.rung(), rungs.size() - 1);
      while (!(rung < iterativeRungs ? iterate(rung, ownGuess, size, target) : refine(rung, size))) {
        rung = afterFailure(rung, size);
      }
      solution.read(answer);
    }
    monitor.solved(name, iterations);
    return answer;
  }

  private int afterFailure(int rung, double size) {
    if (!fresh) {
      pace.expire();
      return rung;
    }
    String failure =
        String.format(
            Locale.ROOT,
            "the %s solve did not converge with %s (%srelative residual %.1e)",
            name,
            rungs.get(rung).name(),
            rung < iterativeRungs ? krylov.reason() + ", " : "",
            updateResidual() / size);
    if (rung + 1 == rungs.size()) {
      throw new RunFailure(failure);
    }
    monitor.warn(failure + "; trying " + rungs.get(rung + 1).name());
    monitor.count("solves retried");
    pace.failed(rung);
    return rung + 1;
  }

  private boolean iterate(int rung, double[] guess, double size, double target) {
    solution.write(guess);
    double start = updateResidual();
    if (!(start <= size)) {
      solution.clear();
      start = updateResidual();
    }
    if (start <= target) {
      return true;
    }
    prepare(rung, pace.wantsSetUp(rungs.get(rung)));
    krylov.stopAt(target);
    boolean converged = krylov.solve(residual, correction);
    iterations += krylov.iterations();
    solution.add(1, correction);
    double end = updateResidual();
    if (!converged || !(end <= 2 * target)) {
      return false;
    }
    pace.solved(rung, rungs.get(rung), rung + 1 < iterativeRungs, fresh, krylov.iterations(), Math.log10(start / end));
    return true;
  }

  /** A direct solve, refined for as long as that helps. */
  private boolean refine(int rung, double size) {
    prepare(rung, true);
    solution.clear();
    residual.product(load, weights);
    double left = size;
    for (int pass = 0; pass < MOST_REFINEMENTS && left > ROUND_OFF * size; pass++) {
      precondition(residual, correction);
      solution.add(1, correction);
      iterations++;
      double before = left;
      left = updateResidual();
      if (!(left < before / 100 || (left < before / 2 && left > 100 * ROUND_OFF * size))) {
        break;
      }
    }
    return left <= WORST_DIRECT_RESIDUAL * size;
  }

  private void prepare(int rung, boolean renew) {
    Preconditioner method = preconditioner;
    boolean other = method == null || rung != built;
    if (method == null || rung != built) {
      dropPreconditioner();
      method = rungs.get(rung).make().get();
      preconditioner = method;
      built = rung;
    }
    if (other || (renew && !fresh)) {
      monitor.run("set up " + name, method::setUp);
      monitor.count(name + " set-ups");
      pace.renewed();
      fresh = true;
    }
  }

  private Preconditioner factorisation(Methods methods, boolean careful) {
    Triplets whole = equations.triplets();
    return MatrixInverse.ofCopy(equations.comm(), whole.newMat(), whole::copyTo, methods.factorisation(careful));
  }

  private void weigh() {
    if (!weighted) {
      double[] scales = equations.rowScales();
      Arrays.setAll(scales, row -> scales[row] == 0 ? 1 : Math.sqrt(Math.abs(scales[row])));
      inverseWeights.write(scales);
      Arrays.setAll(scales, row -> 1 / scales[row]);
      weights.write(scales);
      weighted = true;
    }
  }

  /** Sets the weighted residual and returns its norm. */
  private double updateResidual() {
    equations.apply(solution, residual);
    residual.subtractFrom(load);
    residual.product(residual, weights);
    return residual.norm();
  }

  private void multiply(Vec in, Vec out) {
    equations.apply(in, out);
    out.product(out, weights);
  }

  private void precondition(Vec in, Vec out) {
    unweighted.product(in, inverseWeights);
    java.util.Objects.requireNonNull(preconditioner).apply(unweighted, out);
  }

  private Vec newVector() {
    return Vec.of(equations.comm(), equations.size());
  }

  private void dropPreconditioner() {
    if (preconditioner != null) {
      preconditioner.close();
      preconditioner = null;
    }
  }

  @Override
  public void close() {
    dropPreconditioner();
    krylov.close();
    List.of(load, solution, residual, correction, weights, inverseWeights, unweighted).forEach(Vec::close);
  }
}
