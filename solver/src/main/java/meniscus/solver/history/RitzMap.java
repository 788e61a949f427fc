package meniscus.solver.history;

import meniscus.partition.mesh.Mesh;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.Forms;
import meniscus.solver.fem.Vectors;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.linear.LinearSystem;
import meniscus.solver.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The phase-energy operator A = Cn² K + s M on one topology, and the Ritz map (2.11) that inverts
 * it.
 */
public final class RitzMap implements AutoCloseable {
  private static final double ROUND_OFF = 4e-15;

  private final Forms forms;
  private final double stiffness;
  private final double s;
  private final BlockMatrix matrix;
  private final LinearSystem system;
  private @Nullable Mesh assembledOn;

  public RitzMap(Problem problem, Forms forms, LinearSolvers solvers) {
    this.forms = forms;
    stiffness = Math.pow(problem.physics().cahn(), 2);
    s = problem.scheme().s();
    matrix = forms.newMatrix(1);
    system = solvers.symmetric("ritz", matrix);
  }

  /** A Φ. */
  public double[] apply(Calculus calculus, double[] phase) {
    if (!calculus.mesh().equals(assembledOn)) {
      forms.helmholtz(calculus, stiffness, s, matrix);
      matrix.assemble();
      system.update();
      assembledOn = calculus.mesh();
    }
    return matrix.times(phase);
  }

  /**
   * An old phase as the new mesh sees it.
   *
   * @param load ⟨φ, χ_i⟩_{Cn,s}
   * @param phase its Ritz projection
   * @param mass ⟨φ, 1⟩
   * @param massDefect how far the overlap puts that from the mass on the old mesh
   */
  public record Image(double[] load, double[] phase, double mass, double massDefect) {}

  Image of(State old, Crossing crossing, Calculus calculus) {
    if (crossing.sameMesh()) {
      return new Image(apply(calculus, old.phase()), old.phase(), old.mass(), 0);
    }
    double[] load = crossing.energyLoad(stiffness, s, old.phase());
    double[] near = crossing.approximate(old.phase(), calculus.degree(), 1);
    double[] defect = Vectors.combine(1, load, -1, apply(calculus, near));
    double looseness =
        Looseness.ofPart(
            Vectors.norm(calculus.nodes(), defect), 1e-2 * Vectors.norm(calculus.nodes(), load));
    double[] phase =
        Vectors.combine(1, near, 1, system.solve(defect, new double[near.length], looseness));
    // The equation for χ = 1 carries the mass, so it is met exactly whatever the solver's
    // tolerance.
    double mass = Vectors.sum(calculus.nodes(), load) / s;
    double massDefect = Math.abs(mass - old.mass());
    // Two rules' last bits differ with a bias, which would add up; a real defect is not hidden.
    mass = massDefect <= ROUND_OFF * calculus.volume() ? old.mass() : mass;
    return new Image(
        load,
        Vectors.plus(phase, (mass - calculus.integral(phase)) / calculus.volume()),
        mass,
        massDefect);
  }

  @Override
  public void close() {
    system.close();
    matrix.close();
  }
}
