package meniscus.solver.history;

import java.util.Optional;
import java.util.stream.Stream;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.fem.Broken;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Vectors;

/**
 * The stored fields of the flow, at the new mesh's quadrature points.
 *
 * @param zeta ζ_H of (2.17)
 * @param displacement how far the mesh moves in this step, if it does
 * @param meshVelocity w of (3.1), unless it is zero
 */
public record KineticHistory(
    CellArray g0,
    CellArray g1,
    CellArray zeta,
    Optional<CellArray> xi,
    Optional<Broken> displacement,
    Optional<Broken> meshVelocity) {
  public static KineticHistory of(Step step) {
    Memory memory = step.current().memory();
    Crossing crossing = step.fromLast();
    boolean secondOrder = step.bdf().order() == 2;
    int dim = step.calculus().dim();
    Stream<Stored> stored =
        Stream.concat(Stream.of(memory.g0(), memory.g1()), memory.xi().stream());
    CellArray carried = crossing.carry(CellArray.join(stored.map(Stored::values).toList()));
    CellArray g0 = crossing.withNormOf(memory.g0(), carried.components(0, dim));
    CellArray g1 =
        secondOrder ? crossing.withNormOf(memory.g1(), carried.components(dim, dim)) : g0;
    Optional<Broken> displacement = displacement(step);
    // g₁ remembers where the mesh was, so after a remeshing w must remember it too.
    Optional<Broken> before =
        memory
            .displacement()
            .filter(moved -> secondOrder)
            .map(moved -> crossing.sameTopology() ? moved : crossing.project(moved));
    double rate = step.bdf().rate();
    Optional<Broken> meshVelocity =
        Stream.concat(
                displacement.map(moved -> moved.times(rate)).stream(),
                before.map(moved -> moved.times(-rate / 3)).stream())
            .reduce((a, b) -> a.combine(1, 1, b));
    return new KineticHistory(
        g0,
        g1,
        secondOrder ? g0.combine(2.0 / 3, 1.0 / 3, g1) : g0,
        memory.xi().map(xi -> carried.components(2 * dim, dim)),
        displacement,
        meshVelocity);
  }

  private static Optional<Broken> displacement(Step step) {
    if (step.fromLast().sameMesh() || !step.fromLast().sameTopology()) {
      return Optional.empty();
    }
    Mesh mesh = step.calculus().mesh();
    double[] moved = Vectors.combine(1, mesh.coordinates(), -1, step.last().mesh().coordinates());
    return Optional.of(Broken.of(mesh.topology().vertices(), moved, mesh.dim()));
  }
}
