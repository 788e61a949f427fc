package meniscus.solver.adapt;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.fem.Vectors;
import meniscus.solver.model.Formula;
import meniscus.solver.model.Initial;
import meniscus.solver.model.Problem;
import meniscus.solver.monitor.RunFailure;

/** The initial formulas at a mesh's nodes. Collective. */
public record InitialFields(Initial initial, Mesh mesh, int degree) {
  private static final Formula ZERO = (x, time) -> 0;

  public static InitialFields of(Problem problem, Mesh mesh) {
    return new InitialFields(problem.initial(), mesh, problem.scheme().degree());
  }

  public double[] phase() {
    return interpolate("phase", degree, List.of(initial.phase()));
  }

  public double[] velocity() {
    boolean atRest = initial.velocity().isEmpty();
    return interpolate(
        "velocity", degree, atRest ? Collections.nCopies(mesh.dim(), ZERO) : initial.velocity());
  }

  public double[] pressure() {
    return interpolate("pressure", degree - 1, List.of(initial.pressure().orElse(ZERO)));
  }

  private double[] interpolate(String name, int fieldDegree, List<Formula> formulas) {
    double[] values = Vectors.interpolate(mesh, fieldDegree, formulas, 0);
    if (mesh.comm().any(!Arrays.stream(values).allMatch(Double::isFinite))) {
      throw new RunFailure("the initial " + name + " is not a finite number at every node");
    }
    return values;
  }
}
