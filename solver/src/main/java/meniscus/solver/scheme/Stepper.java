package meniscus.solver.scheme;

import java.util.Objects;
import java.util.function.Function;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.adapt.AdaptState;
import meniscus.solver.adapt.MeshChange;
import meniscus.solver.adapt.MeshUpdate;
import meniscus.solver.adapt.remesh.RemeshEngine;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.history.Bdf;
import meniscus.solver.history.Carrier;
import meniscus.solver.history.Crossing;
import meniscus.solver.history.Extrapolation;
import meniscus.solver.history.Histories;
import meniscus.solver.history.Ledger;
import meniscus.solver.history.Level;
import meniscus.solver.history.Memory;
import meniscus.solver.history.RitzMap;
import meniscus.solver.history.State;
import meniscus.solver.history.Step;
import meniscus.solver.history.Stored;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.Problem;
import meniscus.solver.monitor.Monitor;
import org.jspecify.annotations.Nullable;

/** Maps the last two time levels to the next, as Section 3 of the paper does. */
public final class Stepper implements AutoCloseable {
  private final Problem problem;
  private final MeshUpdate meshUpdate;
  private final LinearSolvers solvers;
  private final Monitor monitor;
  private @Nullable Operators operators;

  /** After a remeshing, the next step needs the same overlap again. */
  private @Nullable Crossing lastCrossing;

  public Stepper(Problem problem, RemeshEngine engine, Monitor monitor) {
    this(
        problem,
        (LinearSolvers solvers) -> MeshUpdate.of(problem, engine, solvers, monitor),
        monitor);
  }

  /** With a mesh update that is made for the run's solvers. */
  public Stepper(Problem problem, Function<LinearSolvers, MeshUpdate> update, Monitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
    solvers = new LinearSolvers(problem.solver(), monitor);
    meshUpdate = update.apply(solvers);
  }

  /** Level 0, on the given mesh adapted to the initial phase. */
  public Level start(Mesh mesh) {
    AdaptState adaptation = meshUpdate.initial(mesh);
    Calculus calculus = new Calculus(adaptation.mesh(), problem.scheme().degree());
    return InitialLevel.of(problem, adaptation, calculus, operatorsOn(calculus), solvers);
  }

  /** The next level. A failure leaves the given ones as they were. */
  public Level advance(State earlier, Level current, Tick tick) {
    Step step = plan(earlier, current, tick);
    Level next = solve(step, histories(step), tick);
    while (solvers.accuracy().wantsRepeat(next.diagnostics().energyResidual())) {
      monitor.count("steps_solved_again");
      next = solve(step, histories(step), tick);
    }
    return next;
  }

  /** Chooses the new mesh. */
  Step plan(State earlier, Level current, Tick tick) {
    long taken = current.diagnostics().step();
    MeshChange change =
        monitor.time(
            "adaptation",
            () ->
                meshUpdate.propose(
                    current.adaptation(), current.fields(), taken, tick.bdf().step()));
    Calculus last = current.state().calculus();
    Calculus calculus =
        change.kind() == MeshChange.Kind.NONE
            ? last
            : monitor.time("assembly", () -> new Calculus(change.state().mesh(), last.degree()));
    State before = tick.bdf().order() == 1 ? current.state() : earlier;
    Crossing fromLast = new Crossing(last, calculus, monitor);
    Crossing fromEarlier = fromLast;
    if (!fromLast.joins(before.calculus(), calculus)) {
      boolean known = lastCrossing != null && lastCrossing.joins(before.calculus(), calculus);
      fromEarlier =
          known
              ? Objects.requireNonNull(lastCrossing)
              : new Crossing(before.calculus(), calculus, monitor);
    }
    lastCrossing = fromLast.sameTopology() ? null : fromLast;
    return new Step(
        before, current, change.state(), calculus, fromEarlier, fromLast, tick.bdf(), tick.time());
  }

  Histories histories(Step step) {
    RitzMap ritz = operatorsOn(step.calculus()).ritz();
    return monitor.time("histories", () -> Histories.across(step, ritz));
  }

  Level solve(Step step, Histories histories, Tick tick) {
    Operators on = operatorsOn(step.calculus());
    Carrier carrier = monitor.time("carrier", () -> on.carrier().carrier(step));
    Extrapolation extrapolation =
        monitor.time("assembly", () -> Extrapolation.of(problem, step, histories.phase(), carrier));
    Phase phase =
        monitor.time(
            "assembly", () -> on.cahnHilliard().solve(step, histories.phase(), extrapolation));
    Momentum momentum =
        monitor.time(
            "assembly",
            () -> Momentum.of(problem, step, histories.kinetic(), extrapolation, phase, on));
    Flow flow =
        monitor.time(
            "assembly",
            () -> on.coupling().solve(step, histories.kinetic(), momentum, exchange(step, phase)));

    State state = state(step, phase, flow);
    Memory memory = monitor.time("histories", () -> memory(step, histories, state, momentum, flow));
    return monitor.time(
        "diagnostics",
        () -> {
          EnergyBalance balance =
              EnergyBalance.of(
                  problem,
                  step,
                  histories,
                  extrapolation.mobility(),
                  phase,
                  momentum,
                  flow,
                  state,
                  memory);
          Assessment.Outcome outcome =
              new Assessment.Outcome(
                  step.current().diagnostics().step() + 1,
                  step.time(),
                  step.bdf().step(),
                  !step.fromLast().sameTopology(),
                  histories.phase().last().massDefect(),
                  EnergyBalance.modified(
                      problem,
                      new Bdf(problem.time().order(), step.bdf().step()),
                      state,
                      step.last(),
                      memory),
                  balance.residual(),
                  on.flow().divergenceOf(step.calculus(), flow.velocity()),
                  carrier.residual());
          Diagnostics diagnostics = Assessment.of(problem, state, phase.values(), memory, outcome);
          Ledger ledger =
              tick.ledgerAfter(step.current().ledger(), balance.work(), diagnostics.energy());
          double[] pressure = step.calculus().withoutMean(flow.pressure());
          return new Level(
              state, phase.potential(), pressure, memory, step.adaptation(), ledger, diagnostics);
        });
  }

  private CapillaryExchange exchange(Step step, Phase phase) {
    double storage =
        EnergyBalance.phaseStorage(
            problem, step.bdf(), step.last(), step.earlier(), step.current().memory());
    return new CapillaryExchange(
        step, problem.scheme().alphaQ(), storage, problem.physics().capillary() * phase.exchange());
  }

  private static State state(Step step, Phase phase, Flow flow) {
    Bdf bdf = step.bdf();
    return new State(
        step.calculus(),
        phase.phase(),
        flow.velocity(),
        phase.r(),
        flow.q(),
        phase.norm(),
        step.calculus().integral(phase.phase()),
        bdf.history(step.last().expectedMass(), step.earlier().expectedMass())
            + phase.sourceMass() / bdf.rate());
  }

  /** The update (2.17) of the kinetic histories. */
  private static Memory memory(
      Step step, Histories histories, State state, Momentum momentum, Flow flow) {
    Calculus calculus = step.calculus();
    CellArray zeta =
        calculus.values(calculus.vector(flow.velocity())).times(momentum.rootDensity());
    return new Memory(
        Stored.of(calculus, zeta),
        Stored.of(calculus, zeta.combine(2, -1, histories.kinetic().g0())),
        flow.xi(),
        histories.kinetic().displacement(),
        calculus.nodes().dot(state.phase(), histories.phase().last().load()));
  }

  private Operators operatorsOn(Calculus calculus) {
    if (operators != null && !operators.topology().equals(calculus.mesh().topology())) {
      operators.close();
      operators = null;
    }
    if (operators == null) {
      operators = monitor.time("patterns", () -> Operators.on(calculus, problem, solvers));
    }
    return operators;
  }

  @Override
  public void close() {
    if (operators != null) {
      operators.close();
      operators = null;
    }
    meshUpdate.close();
  }
}
