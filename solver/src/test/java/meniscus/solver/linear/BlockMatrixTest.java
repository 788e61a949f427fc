package meniscus.solver.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.petsc.Petsc;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("ranks")
class BlockMatrixTest {
  private final Comm comm = Comm.world();

  /** One box in 2D has two cells, so that a third rank has none. */
  @ParameterizedTest
  @CsvSource({"2,1,2", "2,5,1", "2,5,2", "2,4,3", "3,3,2"})
  void blocksKeepTheirRowsAndColumnsApart(int dim, int cells, int degree) {
    Mesh mesh = Forms.box(comm, dim, cells);
    Numbering nodes = mesh.topology().numbering(degree);
    Forms.Form form = (x, v, a, u, b) -> (1 + a + 10 * b) * v.value() * u.gradient()[0];
    try (BlockMatrix matrix = Forms.assemble(mesh, degree, degree, 2, 2, form)) {
      double[] trial = Forms.nodal(mesh, degree, x -> x[0], x -> 3 * x[0] + x[1]);
      double[] test = Forms.nodal(mesh, degree, x -> x[1], x -> 1);
      double exact = 0.5 * (1 + 11 * 3) + (2 + 12 * 3);
      assertEquals(exact, nodes.dot(test, matrix.times(trial)), 1e-11);
      assertEquals(exact, nodes.dot(trial, matrix.transposeTimes(test)), 1e-11);
    }
  }

  @Test
  void divergenceMapsBetweenTwoSpaces() {
    Mesh mesh = Forms.box(comm, 2, 5);
    try (BlockMatrix b =
        Forms.assemble(mesh, 1, 2, 1, 2, (x, q, a, u, c) -> q.value() * u.gradient()[c])) {
      double[] velocity = Forms.nodal(mesh, 2, x -> x[0] * x[0], x -> 5 * x[1]);
      double[] pressure = Forms.nodal(mesh, 1, x -> x[0]);
      double exact = 2.0 / 3 + 2.5;
      assertEquals(exact, mesh.topology().numbering(1).dot(pressure, b.times(velocity)), 1e-12);
      assertEquals(
          exact, mesh.topology().numbering(2).dot(velocity, b.transposeTimes(pressure)), 1e-12);
    }
  }

  @Test
  void assemblingTwiceChangesNothingAndClosingFreesAll() {
    Mesh mesh = Forms.box(comm, 2, 4);
    long before = Petsc.liveObjects();
    try (BlockMatrix mass =
        Forms.assemble(mesh, 2, 2, 1, 1, (x, v, a, u, b) -> v.value() * u.value())) {
      double[] field = Forms.nodal(mesh, 2, x -> 1 + x[0]);
      double[] once = mass.times(field);
      mass.assemble();
      assertArrayEquals(once, mass.times(field));
    }
    assertEquals(before, Petsc.liveObjects());
  }
}
