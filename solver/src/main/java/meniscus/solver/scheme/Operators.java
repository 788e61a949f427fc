package meniscus.solver.scheme;

import meniscus.partition.mesh.Topology;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.Forms;
import meniscus.solver.history.CarrierCorrection;
import meniscus.solver.history.RitzMap;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.model.Problem;

/**
 * The matrices and solvers of one topology; their patterns and analyses last as long as it does.
 */
record Operators(
    Topology topology,
    Forms forms,
    RitzMap ritz,
    CarrierCorrection carrier,
    CahnHilliard cahnHilliard,
    FlowMatrices flow,
    Coupling coupling)
    implements AutoCloseable {
  static Operators on(Calculus calculus, Problem problem, LinearSolvers solvers) {
    Forms forms = new Forms(calculus, calculus.degree());
    RitzMap ritz = new RitzMap(problem, forms, solvers);
    FlowMatrices flow = new FlowMatrices(problem, calculus, forms);
    Coupling coupling =
        switch (problem.scheme().coupling()) {
          case SADDLE_POINT -> new SaddlePoint(flow, solvers);
          case PRESSURE_CORRECTION ->
              new PressureCorrection(flow, forms.newMatrix(calculus.dim()), solvers);
        };
    return new Operators(
        calculus.mesh().topology(),
        forms,
        ritz,
        new CarrierCorrection(forms, solvers),
        new CahnHilliard(problem, forms, ritz, solvers),
        flow,
        coupling);
  }

  @Override
  public void close() {
    coupling.close();
    flow.close();
    cahnHilliard.close();
    carrier.close();
    ritz.close();
  }
}
