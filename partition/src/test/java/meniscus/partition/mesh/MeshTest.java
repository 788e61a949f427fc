package meniscus.partition.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import meniscus.partition.comm.Comm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("ranks")
class MeshTest {
  private static Box box(int dim, boolean cross) {
    double[] upper = Arrays.copyOf(new double[] {1, 2, 0.5}, dim);
    return new Box(new double[dim], upper, Arrays.copyOf(new int[] {3, 4, 2}, dim), cross);
  }

  /** Deals the cells to the ranks at random, the hardest partition there is. */
  private static MeshData scattered(MeshData data) {
    Random random = new Random(7 + data.mesh().comm().rank());
    return data.migrate(
        random.ints(data.mesh().cellCount(), 0, data.mesh().comm().size()).toArray());
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "2,3", "3,1", "3,2", "3,3"})
  void nodesAreThoseOfTheFinerLattice(int dim, int degree) {
    Box box = box(dim, false);
    Mesh mesh = scattered(MeshData.empty(box.mesh(Comm.world()))).mesh();
    Numbering nodes = mesh.topology().numbering(degree);
    long lattice =
        Arrays.stream(box.counts())
            .mapToLong(n -> (long) degree * n + 1)
            .reduce(1, (a, b) -> a * b);
    assertEquals(lattice, nodes.globalCount());
    double[] places = mesh.nodeCoordinates(degree);
    double[] fromOwners = places.clone();
    Arrays.fill(fromOwners, nodes.owned() * dim, places.length, Double.NaN);
    nodes.halo().update(fromOwners, dim);
    assertArrayEquals(places, fromOwners);
    double[] ones = new double[nodes.cellNodes().length];
    Arrays.fill(ones, 1);
    double[] valence = nodes.sumOverCells(ones, 1);
    double[] unit = new double[nodes.count()];
    Arrays.fill(unit, 1);
    assertEquals(
        (double) mesh.topology().globalCellCount() * nodes.nodesPerCell(),
        nodes.dot(valence, unit));
  }

  @ParameterizedTest
  @CsvSource({"2,false", "2,true", "3,false"})
  void wallsEncloseTheMeasure(int dim, boolean cross) {
    Mesh mesh = box(dim, cross).mesh(Comm.world());
    double[] x = new double[(dim + 1) * dim];
    double[] normal = new double[dim];
    double flux = 0;
    int[] patches = mesh.topology().patches();
    for (int side = 0; side < patches.length; side++) {
      if (patches[side] != Walls.INTERIOR) {
        mesh.corners(side / (dim + 1), x);
        flux +=
            Simplex.facetNormal(dim, x, side % (dim + 1), normal)
                * mesh.walls().offsets()[patches[side]];
        for (int axis = 0; axis < dim; axis++) {
          assertEquals(mesh.walls().normal(patches[side], axis), normal[axis], 1e-15);
        }
      }
    }
    assertEquals(dim == 2 ? 2 : 1, mesh.measure(), 1e-14);
    assertEquals(dim * mesh.measure(), Comm.world().sum(flux), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void rowsTravelWithTheirCells(int dim) {
    Mesh mesh = box(dim, false).mesh(Comm.world());
    MeshData moved =
        scattered(MeshData.empty(mesh).with("corners", (dim + 1) * dim, mesh.corners()));
    assertArrayEquals(moved.mesh().corners(), moved.field("corners"));
    assertEquals(mesh.topology().globalCellCount(), moved.mesh().topology().globalCellCount());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void thePartitionerSeesEveryInteriorFacetTwice(int dim) {
    Mesh mesh = scattered(MeshData.empty(box(dim, false).mesh(Comm.world()))).mesh();
    long interior =
        Arrays.stream(mesh.topology().patches()).filter(patch -> patch == Walls.INTERIOR).count();
    Mesh gathered =
        Balancer.balance(
            mesh,
            (comm, offsets, neighbours, weights) -> {
              assertEquals(interior, neighbours.length);
              return new int[offsets.length - 1];
            });
    assertEquals(Comm.world().size() - 1, Balancer.imbalance(gathered), 1e-15);
    assertEquals(
        mesh.topology().numbering(2).globalCount(), gathered.topology().numbering(2).globalCount());
  }

  @Test
  void facetsOfOneLabelAndPlaneMakeOnePatch() {
    // A triangle cut in two: its slanted side has two facets.
    double[] x = {0, 0, 2, 0, 1, 0.5, 0, 1};
    int inside = Walls.INTERIOR;
    WholeMesh whole =
        new WholeMesh(
            2,
            x,
            new int[] {0, 1, 2, 0, 3, 2},
            new int[] {0, inside, 0, 0, inside, 0},
            List.of(new Walls.Label("all", 1)));
    assertEquals(3, whole.walls().patches());
    assertEquals(1, whole.slice(Comm.world()).measure(), 1e-15);
  }
}
