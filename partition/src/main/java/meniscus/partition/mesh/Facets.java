package meniscus.partition.mesh;

import java.util.Arrays;

/** Finds which cells share a facet. */
public final class Facets {
  public static final int NONE = -1;

  private Facets() {}

  /**
   * The cell behind each facet, {@code [cell * (dim + 1) + opposite vertex]}, or {@link #NONE}.
   *
   * @param cells the vertices of each cell, in any order
   */
  public static int[] neighbours(int dim, int[] cells) {
    int corners = dim + 1;
    int[] neighbours = new int[cells.length];
    Arrays.fill(neighbours, NONE);
    TupleIndex facets = new TupleIndex(dim, cells.length / 2);
    Ints firstSide = new Ints();
    int[] facet = new int[dim];
    for (int side = 0; side < cells.length; side++) {
      int start = side - side % corners;
      for (int i = 0; i < dim; i++) {
        facet[i] = cells[start + (side + 1 + i) % corners];
      }
      Arrays.sort(facet);
      int index = facets.add(facet);
      if (index == firstSide.size()) {
        firstSide.add(side);
      } else {
        neighbours[side] = firstSide.get(index) / corners;
        neighbours[firstSide.get(index)] = side / corners;
      }
    }
    return neighbours;
  }

  /** The cells breadth first from a far end, which keeps the matrices' bands narrow. */
  static int[] sweep(int dim, int[] neighbours) {
    int[] order = sweepFrom(0, dim + 1, neighbours);
    return order.length == 0 ? order : sweepFrom(order[order.length - 1], dim + 1, neighbours);
  }

  private static int[] sweepFrom(int seed, int corners, int[] neighbours) {
    int[] order = new int[neighbours.length / corners];
    boolean[] seen = new boolean[order.length];
    int end = 0;
    int unseen = seed;
    for (int next = 0; next < order.length; next++) {
      if (next == end) {
        while (seen[unseen]) {
          unseen = (unseen + 1) % order.length;
        }
        seen[unseen] = true;
        order[end++] = unseen;
      }
      for (int facet = 0; facet < corners; facet++) {
        int other = neighbours[order[next] * corners + facet];
        if (other != NONE && !seen[other]) {
          seen[other] = true;
          order[end++] = other;
        }
      }
    }
    return order;
  }
}
