package meniscus.solver.adapt.remesh;

import meniscus.partition.mesh.Doubles;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Longs;

/**
 * The cells and edges around one vertex, in an order that does not depend on the partition. Every
 * sum and every choice among equals follows that order.
 */
final class Star {
  final Ints cells = new Ints();
  final Ints neighbours = new Ints();

  /** The metric length of the edge to each neighbour. */
  final Doubles lengths = new Doubles();

  private final WorkMesh mesh;
  private final Longs order = new Longs();
  private int centre;

  Star(WorkMesh mesh) {
    this.mesh = mesh;
  }

  int centre() {
    return centre;
  }

  void gather(int vertex) {
    centre = vertex;
    cells.clear();
    order.clear();
    for (int at = mesh.firstCorner(vertex); at != WorkMesh.NONE; at = mesh.nextCorner(at)) {
      insert(mesh.cellOf(at));
    }
    neighbours.clear();
    lengths.clear();
    for (int k = 0; k < cells.size(); k++) {
      for (int i = 0; i < mesh.corners; i++) {
        int other = mesh.cells[cells.get(k) * mesh.corners + i];
        if (other != vertex && !neighbours.contains(other)) {
          neighbours.add(other);
          lengths.add(mesh.vertices.length(vertex, other));
        }
      }
    }
  }

  double longestEdge() {
    double longest = 0;
    for (int k = 0; k < lengths.size(); k++) {
      longest = Math.max(longest, lengths.get(k));
    }
    return longest;
  }

  double worstQuality() {
    double worst = 1;
    for (int k = 0; k < cells.size(); k++) {
      worst = Math.min(worst, mesh.quality(cells.get(k)));
    }
    return worst;
  }

  private void insert(int cell) {
    long key = 0;
    for (int i = 0; i < mesh.corners; i++) {
      key += mesh.vertices.ticket[mesh.cells[cell * mesh.corners + i]];
    }
    int place = cells.size();
    cells.add(cell);
    order.add(key);
    for (; place > 0 && order.get(place - 1) > key; place--) {
      cells.set(place, cells.get(place - 1));
      order.set(place, order.get(place - 1));
    }
    cells.set(place, cell);
    order.set(place, key);
  }
}
