package meniscus.benchmarks.convergence;

import static meniscus.solver.model.SchemeSettings.CouplingKind.PRESSURE_CORRECTION;
import static meniscus.solver.model.SchemeSettings.CouplingKind.SADDLE_POINT;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import meniscus.benchmarks.study.Plots;
import meniscus.benchmarks.study.Request;
import meniscus.benchmarks.study.Scorecard;
import meniscus.benchmarks.study.Study;
import meniscus.partition.comm.Comm;
import meniscus.solver.fem.Vectors;
import meniscus.solver.model.AdaptSettings.Method;
import meniscus.solver.model.Fields;
import meniscus.solver.model.SchemeSettings.CouplingKind;
import meniscus.solver.monitor.Monitor;
import org.apache.commons.cli.Option;

/** The orders in time of each method, beside the paper's table, and the orders in space. */
public final class Convergence implements Study {
  private static final double END = 0.2;
  private static final double[] STEPS = {1e-2, 5e-3, 2.5e-3, 1.25e-3};
  private static final double REFERENCE_STEP = 3.125e-4;

  /**
   * The paper's errors in φ and in μ, for each step. It has none for HM-PC, which takes HM-SP's.
   */
  private static final double[][] RM_SP = {
    {6.9721e-4, 1.1446e-3}, {1.2979e-4, 2.6709e-4}, {3.2100e-5, 6.6982e-5}, {7.6739e-6, 1.6221e-5}
  };

  private static final double[][] RM_PC = {
    {6.9878e-4, 1.1454e-3}, {1.2978e-4, 2.6708e-4}, {3.2098e-5, 6.6981e-5}, {7.6737e-6, 1.6221e-5}
  };
  private static final double[][] HM_SP = {
    {6.9757e-4, 1.1455e-3}, {1.3009e-4, 2.6727e-4}, {3.2422e-5, 6.7442e-5}, {8.0139e-6, 1.6764e-5}
  };
  private static final double[][] UNPUBLISHED = {};

  @Override
  public String name() {
    return "convergence";
  }

  @Override
  public String summary() {
    return "orders in time and space on the paper's manufactured solution";
  }

  @Override
  public List<String> variants() {
    return List.of("RM-SP", "RM-PC", "HM-SP", "HM-PC", "both", "BE", "3d", "P2", "P3");
  }

  @Override
  public List<Option> flags() {
    return List.of(Request.RANKS, Request.MACHINES, Request.OUTPUT, Request.ONLY);
  }

  @Override
  public boolean collective() {
    return true;
  }

  @Override
  public void run(Request request, Scorecard card) {
    Plots plots = new Plots("step, or cell size");
    for (String variant : request.chosen()) {
      card.heading("convergence, " + variant);
      Errors errors =
          switch (variant) {
            case "RM-SP" -> secondOrder(plane(Method.MOVE, SADDLE_POINT, 2, END), RM_SP, card);
            case "RM-PC" ->
                secondOrder(plane(Method.MOVE, PRESSURE_CORRECTION, 2, END), RM_PC, card);
            case "HM-SP" -> secondOrder(plane(Method.REMESH, SADDLE_POINT, 2, END), HM_SP, card);
            case "HM-PC" ->
                secondOrder(plane(Method.REMESH, PRESSURE_CORRECTION, 2, END), HM_SP, card);
            case "both" -> secondOrder(plane(Method.BOTH, SADDLE_POINT, 2, END), UNPUBLISHED, card);
            case "BE" -> ownOrder(plane(Method.MOVE, SADDLE_POINT, 1, END), card);
            case "3d" -> ownOrder(cube(Method.MOVE, END / 2), card);
            default -> inSpace(variant.equals("P2") ? 2 : 3, card);
          };
      errors.draw("Errors of " + variant, plots);
    }
    if (Comm.world().rank() == 0) {
      plots.save(request.output().resolve(Plots.FILE));
    }
  }

  /** The paper's setting: 8 boxes along a side of a moving mesh, and 4 of one that is remeshed. */
  static Experiment plane(Method method, CouplingKind coupling, int order, double end) {
    return new Experiment(
        Manufactured.ofPaper(),
        method,
        coupling,
        3,
        method == Method.REMESH || method == Method.BOTH ? 4 : 8,
        order,
        end);
  }

  /**
   * A gentler interface, which few cells resolve. Its phase lies in the spinodal range, where
   * errors grow at up to 1/(4 Cn² Pe), so Pe is far larger than the paper's.
   */
  static Experiment cube(Method method, double end) {
    return new Experiment(new Manufactured(3, 1, 10), method, SADDLE_POINT, 2, 4, 2, end);
  }

  /**
   * The distance of each run from the one with half its step, which falls at the scheme's order.
   */
  static Errors halving(Experiment experiment, double[] steps, Monitor monitor) {
    Errors errors = new Errors("step");
    Fields coarse = experiment.solve(steps[0], monitor);
    for (double step : steps) {
      Fields fine = experiment.solve(step / 2, monitor);
      errors.add(step, Distances.between(coarse, fine));
      coarse = fine;
    }
    return errors;
  }

  /**
   * The distances from the exact solution on fixed meshes, after too short a time for its error to
   * show.
   */
  static Errors refining(int degree, int[] boxes, double end, Monitor monitor) {
    Errors errors = new Errors("cell size");
    Manufactured exact = Manufactured.ofPaper();
    for (int count : boxes) {
      Fields fields =
          new Experiment(exact, Method.NONE, SADDLE_POINT, degree, count, 2, end)
              .solve(REFERENCE_STEP / 2, monitor);
      errors.add(1.0 / count, Distances.fromExact(fields, exact, end));
    }
    return errors;
  }

  private static Errors secondOrder(Experiment experiment, double[][] published, Scorecard card) {
    card.say("  L2 distances at t = " + END + " from the run with the step " + REFERENCE_STEP);
    Fields reference = experiment.solve(REFERENCE_STEP, monitor(card));
    Errors errors = new Errors("step");
    for (double step : STEPS) {
      errors.add(step, Distances.between(experiment.solve(step, monitor(card)), reference));
    }
    judgeOrders(errors, 2, card);
    for (int field = 0; field < 2; field++) {
      for (int level = 0; level < published.length; level++) {
        card.withinPerCent(
            "error in " + Distances.NAMES.get(field) + " at the step " + STEPS[level],
            errors.error(level, field),
            published[level][field],
            15);
      }
    }
    card.figure("cells at the end", (double) Comm.world().sum((long) reference.mesh().cellCount()));
    card.figure(
        "phi's distance from the exact solution",
        Distances.fromExact(reference, experiment.exact(), END)[0]);
    return errors;
  }

  private static Errors ownOrder(Experiment experiment, Scorecard card) {
    card.say("  L2 distances at t = " + experiment.end() + " from the run with half the step");
    // A first-order error takes longer to outgrow those of second order.
    double[] steps = experiment.order() == 1 ? Vectors.times(0.5, STEPS) : STEPS;
    Errors errors = halving(experiment, steps, monitor(card));
    judgeOrders(errors, experiment.order(), card);
    return errors;
  }

  private static Errors inSpace(int degree, Scorecard card) {
    double end = 0.01;
    card.say("  L2 distances at t = " + end + " from the exact solution");
    Errors errors = refining(degree, new int[] {8, 16, 32}, end, monitor(card));
    errors.print(card);
    for (int field = 0; field < Distances.NAMES.size(); field++) {
      int expected = Distances.NAMES.get(field).equals("p") ? degree : degree + 1;
      card.atLeast(
          "order in " + Distances.NAMES.get(field) + ", expected " + expected,
          errors.order(errors.levels() - 1, field),
          expected - 0.5);
    }
    return errors;
  }

  private static void judgeOrders(Errors errors, int order, Scorecard card) {
    errors.print(card);
    DoubleSummaryStatistics orders = new DoubleSummaryStatistics();
    for (int field = 0; field < Distances.NAMES.size(); field++) {
      orders.accept(errors.order(errors.levels() - 2, field));
      orders.accept(errors.order(errors.levels() - 1, field));
    }
    card.atLeast("least order on the two finest intervals", orders.getMin(), order - 0.1);
    card.atMost("greatest order on them", orders.getMax(), order + 0.15);
  }

  private static Monitor monitor(Scorecard card) {
    return new Monitor(message -> card.say("  warning: " + message));
  }
}
