package meniscus.solver.scheme;

import java.util.List;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Forms;
import meniscus.solver.fem.Vectors;
import meniscus.solver.history.Extrapolation;
import meniscus.solver.history.Looseness;
import meniscus.solver.history.PhaseHistory;
import meniscus.solver.history.RitzMap;
import meniscus.solver.history.Step;
import meniscus.solver.history.Trend;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.linear.LinearSystem;
import meniscus.solver.model.MobilityLaw;
import meniscus.solver.model.Physics;
import meniscus.solver.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Step 3, the system (3.4), solved for the increment δ = φ − φ_H so that round-off and the solver's
 * tolerance scale with the change and not with φ:
 *
 * <pre>
 *    M δ + τ/(γ Pe) K_m μ = τ/γ (⟨φ_E u_c, ∇χ⟩ + (S, χ))
 *   −A δ + M μ            = A φ_H + (r/U) g,      r = r_H + g·δ/(2U),   g = ⟨G′, χ⟩
 * </pre>
 */
final class CahnHilliard implements AutoCloseable {
  /** The first solution only places G′ for the corrector. */
  private static final double PREDICTOR_LOOSENESS = 30;

  private final Problem problem;
  private final Forms forms;
  private final RitzMap ritz;
  private final BlockMatrix matrix;
  private final LinearSystem system;
  private final Trend predictions = new Trend();
  private final Trend corrections = new Trend();
  private @Nullable Mesh assembledOn;
  private double assembledRate;

  CahnHilliard(Problem problem, Forms forms, RitzMap ritz, LinearSolvers solvers) {
    this.problem = problem;
    this.forms = forms;
    this.ritz = ritz;
    matrix = forms.newMatrix(2);
    system = solvers.phase(matrix);
  }

  /** The parts of the equations that do not depend on G′. */
  private record Loads(double[] transport, double[] history, double rHistory, double addedMass) {
    double[] at(double r, Auxiliary auxiliary) {
      return Vectors.interleave(
          transport, Vectors.combine(1, history, r / auxiliary.root(), auxiliary.slope()));
    }
  }

  /** δ and μ, interleaved, and r. */
  private record Solution(double[] unknowns, double r) {}

  Phase solve(Step step, PhaseHistory history, Extrapolation extrapolation) {
    Calculus calculus = step.calculus();
    Numbering nodes = calculus.nodes();
    double rate = step.bdf().rate();
    CellArray weight = extrapolation.mobility().times(1 / (rate * problem.physics().peclet()));
    assemble(calculus, rate, weight);
    double[] transport = calculus.gradientLoad(extrapolation.phaseFlux());
    double[] source =
        problem
            .sources()
            .phase()
            .map(formula -> calculus.load(calculus.values(List.of(formula), step.time())))
            .orElseGet(() -> new double[transport.length]);
    double sourceMass = Vectors.sum(nodes, source);
    // The increment also makes up what rounding φ_H to doubles has lost of its mass.
    double historyMass = step.bdf().history(history.last().mass(), history.earlier().mass());
    Loads loads =
        new Loads(
            Vectors.combine(1 / rate, transport, 1 / rate, source),
            ritz.apply(calculus, history.history()),
            step.bdf().history(step.last().r(), step.earlier().r()),
            sourceMass / rate + (historyMass - calculus.integral(history.history())));

    boolean corrector = problem.scheme().corrector();
    Auxiliary auxiliary =
        Auxiliary.of(problem, calculus, extrapolation.well(), history.extrapolation());
    double[] guess = predictions.guess(step, () -> firstGuess(step, history));
    Solution solution =
        condense(calculus, loads, auxiliary, guess, corrector ? PREDICTOR_LOOSENESS : 1);
    predictions.add(step, solution.unknowns());
    if (corrector) {
      double[] predicted = solution.unknowns();
      auxiliary = Auxiliary.at(problem, calculus, phaseOf(predicted, history));
      guess =
          Vectors.combine(
              1, predicted, 1, corrections.guess(step, () -> new double[predicted.length]));
      solution = condense(calculus, loads, auxiliary, guess, 1);
      corrections.add(step, Vectors.combine(1, solution.unknowns(), -1, predicted));
    }

    double[] phase = phaseOf(solution.unknowns(), history);
    double[] potential = Vectors.component(solution.unknowns(), 1, 2);
    return new Phase(
        phase,
        potential,
        solution.r(),
        calculus.values(calculus.scalar(phase)),
        calculus.values(calculus.gradient(calculus.scalar(potential))),
        nodes.dot(phase, ritz.apply(calculus, phase)),
        nodes.dot(transport, potential),
        sourceMass,
        nodes.dot(source, potential));
  }

  /**
   * The condensation (5.11), about the r that the guess implies. The unit response is then
   * multiplied by a tiny number, so an iterative solver needs it roughly or not at all.
   */
  private Solution condense(
      Calculus calculus, Loads loads, Auxiliary auxiliary, double[] guess, double looseness) {
    Numbering nodes = calculus.nodes();
    double root = auxiliary.root();
    double[] slope = auxiliary.slope();
    double trial = loads.rHistory() + changeOfR(nodes, auxiliary, guess);
    double[] load = loads.at(trial, auxiliary);
    double[] unknowns = solveWithMass(calculus, load, guess, looseness, loads.addedMass());
    double defect = loads.rHistory() + changeOfR(nodes, auxiliary, unknowns) - trial;
    double part = Math.abs(defect / root) * Vectors.norm(nodes, slope);
    double whole = looseness * Vectors.norm(nodes, load);
    if (part > system.tolerance() * whole) {
      double[] unitLoad =
          Vectors.interleave(new double[slope.length], Vectors.times(1 / root, slope));
      double[] unit =
          solveWithMass(
              calculus, unitLoad, new double[load.length], Looseness.ofPart(part, whole), 0);
      double stiffness = 1 - changeOfR(nodes, auxiliary, unit);
      double change = defect / stiffness;
      if (Math.abs(change) > CapillaryExchange.LARGE_CHANGE * Math.abs(trial + change)) {
        trial += change;
        unknowns =
            solveWithMass(
                calculus, loads.at(trial, auxiliary), guess, looseness, loads.addedMass());
        change = (loads.rHistory() + changeOfR(nodes, auxiliary, unknowns) - trial) / stiffness;
      }
      return new Solution(Vectors.combine(1, unknowns, change, unit), trial + change);
    }
    return new Solution(unknowns, loads.rHistory() + changeOfR(nodes, auxiliary, unknowns));
  }

  /** The equation for ω = 1 carries the mass, so it is met exactly whatever the tolerance. */
  private double[] solveWithMass(
      Calculus calculus, double[] load, double[] guess, double looseness, double mass) {
    double[] unknowns = system.solve(load, guess, looseness);
    double shift =
        (mass - calculus.integral(Vectors.component(unknowns, 0, 2))) / calculus.volume();
    for (int i = 0; i < unknowns.length; i += 2) {
      unknowns[i] += shift;
      unknowns[i + 1] += problem.scheme().s() * shift;
    }
    return unknowns;
  }

  private static double changeOfR(Numbering nodes, Auxiliary auxiliary, double[] unknowns) {
    return nodes.dot(auxiliary.slope(), Vectors.component(unknowns, 0, 2)) / (2 * auxiliary.root());
  }

  private static double[] phaseOf(double[] unknowns, PhaseHistory history) {
    return Vectors.combine(1, history.history(), 1, Vectors.component(unknowns, 0, 2));
  }

  private static double[] firstGuess(Step step, PhaseHistory history) {
    return Vectors.interleave(
        Vectors.combine(1, history.extrapolation(), -1, history.history()),
        step.fromLast().approximate(step.current().potential(), step.calculus().degree(), 1));
  }

  private void assemble(Calculus calculus, double rate, CellArray weight) {
    Physics physics = problem.physics();
    if (physics.mobility() == MobilityLaw.CONSTANT
        && calculus.mesh().equals(assembledOn)
        && rate == assembledRate) {
      return;
    }

    forms.cahnHilliard(calculus, weight, Math.pow(physics.cahn(), 2), problem.scheme().s(), matrix);
    matrix.assemble();
    system.update();
    assembledOn = calculus.mesh();
    assembledRate = rate;
  }

  @Override
  public void close() {
    system.close();
    matrix.close();
  }
}
