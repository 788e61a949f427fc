package meniscus.solver.scheme;

import java.util.Optional;
import meniscus.solver.adapt.AdaptState;
import meniscus.solver.adapt.InitialFields;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Forms;
import meniscus.solver.fem.Vectors;
import meniscus.solver.history.Bdf;
import meniscus.solver.history.Ledger;
import meniscus.solver.history.Level;
import meniscus.solver.history.Memory;
import meniscus.solver.history.State;
import meniscus.solver.history.Stored;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.linear.LinearSystem;
import meniscus.solver.model.Diagnostics;
import meniscus.solver.model.Problem;

/** Level 0: the initial fields at the nodes, r = U(φ) and q = 1. */
final class InitialLevel {
  private InitialLevel() {}

  static Level of(
      Problem problem,
      AdaptState adaptation,
      Calculus calculus,
      Operators operators,
      LinearSolvers solvers) {
    InitialFields initial = InitialFields.of(problem, calculus.mesh());
    double[] phase = initial.phase();
    double[] velocity = operators.flow().walls().apply(initial.velocity());
    double[] pressure = calculus.withoutMean(initial.pressure());

    Auxiliary auxiliary = Auxiliary.at(problem, calculus, phase);
    double[] quadratic = operators.ritz().apply(calculus, phase);
    double norm = calculus.nodes().dot(phase, quadratic);
    double mass = calculus.integral(phase);
    State state = new State(calculus, phase, velocity, auxiliary.root(), 1, norm, mass, mass);

    CellArray values = calculus.values(calculus.scalar(phase));
    CellArray density = values.map(problem.physics().density()::at);
    Stored zeta =
        Stored.of(calculus, calculus.values(calculus.vector(velocity)).times(density.sqrt()));
    Memory memory =
        new Memory(
            zeta,
            zeta,
            operators.coupling().history(calculus, density, pressure),
            Optional.empty(),
            norm);

    double modified =
        EnergyBalance.modified(problem, new Bdf(1, problem.time().step()), state, state, memory);
    double divergence = operators.flow().divergenceOf(calculus, velocity);
    Diagnostics diagnostics =
        Assessment.of(
            problem,
            state,
            values,
            memory,
            new Assessment.Outcome(0, 0, 0, false, 0, modified, 0, divergence, 0));
    double[] potential =
        project(
            calculus,
            operators.forms(),
            solvers,
            Vectors.combine(1, quadratic, 1, auxiliary.slope()));
    return new Level(
        state,
        potential,
        pressure,
        memory,
        adaptation,
        new Ledger(0, diagnostics.energy(), 0, 0, 1),
        diagnostics);
  }

  /** The function with the given load vector. */
  private static double[] project(
      Calculus calculus, Forms forms, LinearSolvers solvers, double[] load) {
    BlockMatrix mass = forms.newMatrix(1);
    forms.helmholtz(calculus, 0, 1, mass);
    mass.assemble();
    LinearSystem system = solvers.symmetric("mass", mass);
    system.update();
    double[] function = system.solve(load, new double[load.length], 1);
    system.close();
    mass.close();
    return function;
  }
}
