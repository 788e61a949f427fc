package meniscus.partition.mesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;

/** Shares the cells out evenly, by partitioning the graph of cells that share a facet. */
public final class Balancer {
  private Balancer() {}

  /** The largest rank's cells over the mean, less one. Collective. */
  public static double imbalance(Mesh mesh) {
    double mean = (double) mesh.topology().globalCellCount() / mesh.comm().size();
    return mesh.comm().max((double) mesh.cellCount()) / mean - 1;
  }

  /** Collective. */
  public static Mesh balance(Mesh mesh, Partitioner partitioner) {
    return balance(MeshData.empty(mesh), partitioner).mesh();
  }

  /** Collective. */
  public static MeshData balance(MeshData data, Partitioner partitioner) {
    Comm comm = data.mesh().comm();
    if (comm.size() == 1) {
      return data.sorted();
    }
    long[] behind = cellsBehindFacets(data.mesh().topology());
    int corners = data.mesh().dim() + 1;
    int[] offsets = new int[data.mesh().cellCount() + 1];
    Longs neighbours = new Longs();
    for (int cell = 0; cell + 1 < offsets.length; cell++) {
      Arrays.sort(behind, cell * corners, (cell + 1) * corners);
      for (int side = cell * corners; side < (cell + 1) * corners; side++) {
        if (behind[side] >= 0) {
          neighbours.add(behind[side]);
        }
      }
      offsets[cell + 1] = neighbours.size();
    }
    return data.migrate(partitioner.partition(comm, offsets, neighbours.toArray())).sorted();
  }

  /**
   * The global index of the cell behind each facet, or −1. A facet's centre is a node of degree
   * dim, so a sum over that node gives the two cells' indices added.
   */
  private static long[] cellsBehindFacets(Topology topology) {
    int dim = topology.dim();
    Numbering centres = topology.numbering(dim);
    int width = centres.nodesPerCell();
    // The facets' centres come last, that opposite the last vertex first.
    int lastCentre = width - 1;
    long first = topology.comm().exclusiveSum(topology.cellCount());
    double[] own = new double[centres.cellNodes().length];
    Arrays.setAll(own, i -> (double) (first + 1 + i / width));
    double[] both = centres.sumOverCells(own, 1);
    long[] behind = new long[topology.patches().length];
    for (int side = 0; side < behind.length; side++) {
      int at = side / (dim + 1) * width + lastCentre - side % (dim + 1);
      behind[side] = (long) (both[centres.cellNodes()[at]] - own[at]) - 1;
    }
    return behind;
  }
}
