package meniscus.solver.scheme;

import meniscus.partition.mesh.Mesh;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Forms;
import meniscus.solver.fem.Vectors;
import meniscus.solver.fem.WallProjector;
import meniscus.solver.history.Step;
import meniscus.solver.linear.BlockMatrix;
import meniscus.solver.linear.Sparsity;
import meniscus.solver.model.Problem;
import org.jspecify.annotations.Nullable;

/** The matrices that both couplings use on one topology, with the wall conditions in them. */
final class FlowMatrices implements AutoCloseable {
  private final Forms forms;
  private final Forms pressureForms;
  private final Sparsity mixed;
  private final WallProjector walls;
  private final BlockMatrix momentum;
  private final BlockMatrix divergence;
  private final BlockMatrix pressureLaplacian;
  private @Nullable Mesh divergenceOn;

  FlowMatrices(Problem problem, Calculus calculus, Forms forms) {
    this.forms = forms;
    pressureForms = new Forms(calculus, calculus.degree() - 1);
    mixed = Sparsity.of(calculus.pressureNodes(), calculus.nodes());
    walls = new WallProjector(calculus.nodes(), problem.walls());
    momentum = forms.newMatrix(calculus.dim());
    divergence = new BlockMatrix(mixed, 1, calculus.dim());
    pressureLaplacian = pressureForms.newMatrix(1);
  }

  WallProjector walls() {
    return walls;
  }

  /** H. */
  BlockMatrix momentum() {
    return momentum;
  }

  /** B. */
  BlockMatrix divergence() {
    return divergence;
  }

  /** Only preconditioners use it. */
  BlockMatrix pressureLaplacian() {
    return pressureLaplacian;
  }

  void assembleMomentum(Step step, Momentum terms) {
    forms.momentum(
        step.calculus(),
        terms.density().times(step.bdf().rate()),
        terms.flux(),
        terms.viscosity(),
        momentum);
    walls.constrain(momentum, forms.sparsity());
    momentum.assemble();
  }

  /** M_ρ, into the given matrix. */
  void assembleMass(Calculus calculus, CellArray density, BlockMatrix mass) {
    forms.vectorMass(calculus, density, mass);
    walls.constrain(mass, forms.sparsity());
    mass.assemble();
  }

  /** The Laplacian with the weight 1/(rate ρ), which stands in for B (rate M_ρ)⁻¹ Bᵀ. */
  void assemblePressureLaplacian(Calculus calculus, CellArray density, double rate) {
    CellArray cellMeans = calculus.values(calculus.project(density, 0));
    pressureForms.diffusion(calculus, cellMeans.reciprocal(1 / rate), pressureLaplacian);
    pressureLaplacian.assemble();
  }

  void assembleDivergence(Calculus calculus) {
    if (!calculus.mesh().equals(divergenceOn)) {
      forms.divergence(calculus, mixed, divergence);
      walls.constrainColumns(divergence, mixed, calculus.pressureNodes());
      divergence.assemble();
      divergenceOn = calculus.mesh();
    }
  }

  /** r_div, the norm of B u. */
  double divergenceOf(Calculus calculus, double[] velocity) {
    assembleDivergence(calculus);
    return Vectors.norm(calculus.pressureNodes(), divergence.times(velocity));
  }

  @Override
  public void close() {
    momentum.close();
    divergence.close();
    pressureLaplacian.close();
  }
}
