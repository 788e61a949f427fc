package meniscus.solver.history;

import java.util.EnumMap;
import java.util.Map;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.fem.Broken;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Forms;
import meniscus.solver.fem.Vectors;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.linear.LinearSystem;
import org.jspecify.annotations.Nullable;

/**
 * Step 2 on one topology. While the mesh only moves, u_E is corrected on the reference mesh, whose
 * Laplacian never changes, and Piola maps lead there and back (3.15). Across a remeshing it is
 * corrected on the new mesh (3.2).
 */
public final class CarrierCorrection implements AutoCloseable {
  /** The load is only the small divergence that u_E has, and no identity of the energy needs λ. */
  private static final double LOOSENESS = 1e4;

  private static final double FORCE_LOOSENESS = 100;

  /** The forces that are nearly gradients, each with its own history of guesses. */
  public enum Force {
    CAPILLARY,
    WEIGHT
  }

  private final Forms forms;
  private final BlockMatrix laplacian;
  private final LinearSystem system;
  private final Trend potentials = new Trend();
  private final Map<Force, Trend> forcePotentials = new EnumMap<>(Force.class);
  private @Nullable Calculus assembledOn;

  public CarrierCorrection(Forms forms, LinearSolvers solvers) {
    this.forms = forms;
    laplacian = forms.newMatrix(1);
    system = solvers.neumann("carrier", laplacian);
  }

  public Carrier carrier(Step step) {
    Calculus calculus = step.calculus();
    Calculus frame = frame(step);
    Broken extrapolation = onNewMesh(step, step.last(), step.fromLast());
    if (step.bdf().order() == 2) {
      extrapolation =
          extrapolation.combine(2, -1, onNewMesh(step, step.earlier(), step.fromEarlier()));
    }
    // The Piola map keeps (u, ∇χ), so this is the load on the reference mesh too.
    CellArray values = calculus.values(extrapolation);
    double[] load = calculus.gradientLoad(values);
    double[] lambda =
        system.solve(load, potentials.guess(step, () -> new double[load.length]), LOOSENESS);
    potentials.add(step, lambda);
    Broken correction =
        calculus.piolaFrom(frame, frame.gradient(frame.scalar(Vectors.times(-1, lambda))));
    values = values.combine(1, 1, calculus.values(correction));
    return new Carrier(
        values,
        extrapolation,
        correction,
        Vectors.norm(calculus.nodes(), calculus.gradientLoad(values)));
  }

  /**
   * A force at the points, less its part ∇(χ − Iχ), where ∇χ is its projection onto the gradients
   * of the phase space and I interpolates into the pressure space. This is the adjoint of the
   * carrier's correction: what is left works on a velocity just as it does on that velocity's
   * carrier.
   */
  public CellArray balanced(Step step, Force kind, CellArray force) {
    Trend trend = forcePotentials.computeIfAbsent(kind, unused -> new Trend());
    Calculus calculus = step.calculus();
    Calculus frame = frame(step);
    double[] load = frame.gradientLoad(frame.covariantFrom(calculus, force));
    double[] chi =
        system.solve(load, trend.guess(step, () -> new double[load.length]), FORCE_LOOSENESS);
    trend.add(step, chi);
    return force.combine(
        1,
        -1,
        calculus.values(calculus.gradient(calculus.withoutLowerDegree(calculus.scalar(chi)))));
  }

  /** A projection onto broken polynomials leaves ⟨u, ∇χ⟩ exact, since ∇χ is one of them. */
  private static Broken onNewMesh(Step step, State old, Crossing crossing) {
    Calculus calculus = step.calculus();
    return step.oneTopology()
        ? calculus.piolaFrom(old.calculus(), old.calculus().vector(old.velocity()))
        : crossing.projectNodal(old.velocity(), calculus.degree(), calculus.dim());
  }

  private Calculus frame(Step step) {
    Calculus current = step.calculus();
    Mesh mesh = step.oneTopology() ? step.adaptation().reference() : current.mesh();
    if (assembledOn == null || !assembledOn.mesh().equals(mesh)) {
      assembledOn = mesh.equals(current.mesh()) ? current : new Calculus(mesh, current.degree());
      forms.helmholtz(assembledOn, 1, 0, laplacian);
      laplacian.assemble();
      system.update();
    }
    return assembledOn;
  }

  @Override
  public void close() {
    system.close();
    laplacian.close();
  }
}
