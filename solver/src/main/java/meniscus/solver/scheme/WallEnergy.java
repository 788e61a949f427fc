package meniscus.solver.scheme;

import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Simplex;
import meniscus.partition.mesh.Walls;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.Lagrange;
import meniscus.solver.fem.Quadrature;
import meniscus.solver.model.Physics;
import meniscus.solver.model.Problem;

/**
 * The wetting energy W(φ) = −σ̂ cos θ (3φ − φ³)/4 of the walls, where σ̂ = 2√2 Cn/3 is the surface
 * tension on the scale of F. It meets Young's law, and W′ vanishes in both fluids.
 *
 * @param energy ∫W over the walls
 * @param load (W′, χ_i) over the walls
 */
record WallEnergy(double energy, double[] load) {
  /** Collective. */
  static WallEnergy of(Problem problem, Calculus calculus, double[] phase) {
    double[] load = new double[phase.length];
    if (problem.walls().stream().allMatch(wall -> wall.wetting() == 0)) {
      return new WallEnergy(0, load);
    }
    Mesh mesh = calculus.mesh();
    int corners = mesh.dim() + 1;
    Quadrature rule = Quadrature.of(mesh.dim() - 1, 3 * calculus.degree());
    double[][][] basis = basisOnFacets(Lagrange.of(mesh.dim(), calculus.degree()), rule);
    int[] patches = mesh.topology().patches();
    int[] cellNodes = calculus.nodes().cellNodes();
    double[] x = new double[corners * mesh.dim()];
    double[] normal = new double[mesh.dim()];
    double tension = Physics.PROFILE_ENERGY * problem.physics().cahn();
    double energy = 0;
    for (int side = 0; side < patches.length; side++) {
      if (patches[side] == Walls.INTERIOR) {
        continue;
      }
      mesh.corners(side / corners, x);
      double wetting = problem.walls().get(mesh.walls().labelOfPatch()[patches[side]]).wetting();
      double scale =
          -tension * wetting / 4 * Simplex.facetNormal(mesh.dim(), x, side % corners, normal);
      for (int q = 0; q < rule.points(); q++) {
        double[] values = basis[side % corners][q];
        int first = side / corners * values.length;
        double value = 0;
        for (int i = 0; i < values.length; i++) {
          value += values[i] * phase[cellNodes[first + i]];
        }
        energy += scale * rule.weight(q) * (3 - value * value) * value;
        for (int i = 0; i < values.length; i++) {
          load[cellNodes[first + i]] +=
              scale * rule.weight(q) * 3 * (1 - value * value) * values[i];
        }
      }
    }
    calculus.nodes().halo().sum(load, 1);
    return new WallEnergy(mesh.comm().sum(energy), load);
  }

  /** {@code [facet][point][node]}. */
  private static double[][][] basisOnFacets(Lagrange element, Quadrature rule) {
    int corners = element.dim() + 1;
    double[][][] basis = new double[corners][rule.points()][element.nodes()];
    for (int facet = 0; facet < corners; facet++) {
      for (int q = 0; q < rule.points(); q++) {
        double[] point = new double[corners];
        System.arraycopy(rule.point(q), 0, point, 0, facet);
        System.arraycopy(rule.point(q), facet, point, facet + 1, corners - 1 - facet);
        element.values(point, basis[facet][q]);
      }
    }
    return basis;
  }
}
