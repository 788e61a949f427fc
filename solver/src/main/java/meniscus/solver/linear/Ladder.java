package meniscus.solver.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import meniscus.solver.model.SolverSettings;
import meniscus.solver.monitor.Monitor;
import meniscus.solver.monitor.RunFailure;
import meniscus.solver.petsc.Ksp;
import meniscus.solver.petsc.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Solves a system with the method that its {@link Pace} chooses, and with stronger ones if need be.
 */
final class Ladder implements AutoCloseable {
  private static final double ROUND_OFF = 1e-15;
  private static final double WORST_DIRECT_RESIDUAL = 1e-6;
  private static final int MOST_REFINEMENTS = 8;
  private static final int FEW_ITERATIONS = 12;

  private final String name;
  private final Equations equations;
  private final Monitor monitor;
  private final Pace pace;
  private final Accuracy accuracy;
  private final List<Rung> rungs = new ArrayList<>();
  private final int iterativeRungs;

  /** The rungs that may be chosen for speed; only a failure leads to the others. */
  private final int rungsByChoice;

  private final Vec load;
  private final Vec solution;
  private final Vec residual;
  private final Vec correction;
  private final Vec weights;
  private final Vec inverseWeights;
  private final Vec unweighted;
  private final Ksp krylov;
  private final int iterationLimit;

  /** Whether the Krylov method is ours, whose own residual is true for a few iterations. */
  private final boolean trusted;

  private @Nullable Preconditioner preconditioner;
  private int built = -1;
  private boolean fresh;
  private boolean weighted;
  private int iterations;

  Ladder(
      String name,
      Equations equations,
      SolverSettings settings,
      Accuracy accuracy,
      Monitor monitor,
      Pace pace) {
    this.name = name;
    this.equations = equations;
    this.monitor = monitor;
    this.pace = pace;
    boolean direct = settings.preset() == SolverSettings.Preset.DIRECT;
    this.accuracy = accuracy;
    Methods methods = new Methods(name + "_", settings.petsc());
    if (!direct && methods.userSets("pc_type")) {
      rungs.add(
          new Rung(
              "-" + name + "_pc_type", () -> methods.chosenByUser(equations.triplets()), 0, 0));
    } else if (!direct) {
      rungs.addAll(equations.rungs());
    }
    iterativeRungs = rungs.size();
    boolean mayFactorise =
        settings.preset() == SolverSettings.Preset.AUTO
            && equations.factorisesCheaply()
            && !methods.userSets("pc_type");
    rungsByChoice = iterativeRungs + (mayFactorise ? 1 : 0);
    rungs.add(new Rung("MUMPS", () -> methods.factorisation(equations.triplets(), false), 0, 0));
    rungs.add(
        new Rung(
            "MUMPS with strict pivoting",
            () -> methods.factorisation(equations.triplets(), true),
            0,
            0));
    load = newVector();
    solution = newVector();
    residual = newVector();
    correction = newVector();
    weights = newVector();
    inverseWeights = newVector();
    unweighted = newVector();
    krylov =
        Ksp.of(
            equations.comm(),
            equations.size(),
            this::multiply,
            this::precondition,
            methods.krylov());
    iterationLimit = krylov.iterationLimit();
    trusted = !methods.userSets("");
  }

  double tolerance() {
    return accuracy.tolerance();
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
      solution.write(ownGuess);
      double target = Math.max(1, looseness) * tolerance() * size;
      boolean solved = false;
      while (!solved) {
        solved = pace.rung() < iterativeRungs ? iterate(size, target) : refine(size);
      }
      solution.read(answer);
      pace.solved();
    }
    monitor.solved(name, iterations);
    return answer;
  }

  /** Improves the solution. If that is not enough, the pace has changed for the next attempt. */
  private boolean iterate(double size, double target) {
    double start = updateResidual();
    if (!(start <= size)) {
      solution.clear();
      start = updateResidual();
    }
    if (start <= target) {
      return true;
    }
    Rung rung = rungs.get(pace.rung());
    prepare(pace.wantsSetUp(rung));
    int limit = iterationLimit;
    if (!fresh || pace.rung() + 1 < rungsByChoice) {
      limit = (int) Math.min(limit, rung.patience() * (1 + Math.log10(start / target)));
    }
    krylov.stopAt(target, limit);
    Ksp.Outcome outcome = krylov.solve(residual, correction);
    iterations += krylov.iterations();
    applyCorrection();
    boolean plain = trusted && krylov.iterations() <= FEW_ITERATIONS;
    double end = plain ? krylov.residual() : updateResidual();
    if (outcome == Ksp.Outcome.CONVERGED && end <= 2 * target) {
      pace.iterated(fresh, krylov.iterations(), Math.log10(start / end));
      return true;
    }
    if (outcome == Ksp.Outcome.CONVERGED && end < start / 10) {
      // Round-off has misled the method; it starts again from the true residual.
      return false;
    }
    if (!fresh) {
      pace.expire();
    } else if (outcome == Ksp.Outcome.OUT_OF_ITERATIONS && limit < iterationLimit) {
      pace.climb();
    } else {
      fail(krylov.reason() + ", ", end / size);
    }
    return false;
  }

  private void fail(String reason, double relativeResidual) {
    int rung = pace.rung();
    String failure =
        String.format(
            Locale.ROOT,
            "the %s solve did not converge with %s (%srelative residual %.1e)",
            name,
            rungs.get(rung).name(),
            reason,
            relativeResidual);
    if (rung + 1 == rungs.size()) {
      throw new RunFailure(failure);
    }
    monitor.warn(failure + "; trying " + rungs.get(rung + 1).name());
    monitor.count("retried_solves");
    pace.climb();
  }

  /** A direct solve, refined for as long as that helps. */
  private boolean refine(double size) {
    prepare(true);
    solution.clear();
    residual.product(load, weights);
    double left = size;
    for (int pass = 0; pass < MOST_REFINEMENTS && left > ROUND_OFF * size; pass++) {
      precondition(residual, correction);
      applyCorrection();
      iterations++;
      double before = left;
      left = updateResidual();
      if (!(left < before / 100 || (left < before / 2 && left > 100 * ROUND_OFF * size))) {
        break;
      }
    }
    if (left <= WORST_DIRECT_RESIDUAL * size) {
      return true;
    }
    fail("", left / size);
    return false;
  }

  private void prepare(boolean renew) {
    int rung = pace.rung();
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
      monitor.count(name + "_set_ups");
      pace.renewed();
      fresh = true;
    }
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

  private void applyCorrection() {
    correction.product(correction, weights);
    solution.add(1, correction);
  }

  /** The Krylov method sees W A W, which is symmetric where A is. */
  private void multiply(Vec in, Vec out) {
    unweighted.product(in, weights);
    equations.apply(unweighted, out);
    out.product(out, weights);
  }

  private void precondition(Vec in, Vec out) {
    unweighted.product(in, inverseWeights);
    Objects.requireNonNull(preconditioner).apply(unweighted, out);
    out.product(out, inverseWeights);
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
    List.of(load, solution, residual, correction, weights, inverseWeights, unweighted)
        .forEach(Vec::close);
  }
}
