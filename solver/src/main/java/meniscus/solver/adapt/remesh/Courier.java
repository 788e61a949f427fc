package meniscus.solver.adapt.remesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Longs;

/**
 * Keeps the ranks' copies of shared cells alike. An edit goes to the owners of the cell's vertices,
 * who are exactly the ranks that hold it; so the ghost layer follows the mesh and is never rebuilt.
 */
final class Courier {
  private static final int VERTEX = 0;
  private static final int ADD = 1;
  private static final int REMOVE = 2;
  private static final int WAITING = 3;

  private final Comm comm;
  private final WorkMesh mesh;
  private final Vertices vertices;
  private final Longs[] outgoing;
  private final Ints ranks = new Ints();
  private final int[] cell;
  private final int[] cellPatches;

  /** For each vertex, the last edit and rank for which it was described. */
  private long[] described = {};

  private long edit = 1;

  Courier(Comm comm, WorkMesh mesh) {
    this.comm = comm;
    this.mesh = mesh;
    vertices = mesh.vertices;
    outgoing = Longs.forRanks(comm.size());
    cell = new int[mesh.corners];
    cellPatches = new int[mesh.corners];
  }

  /** Begins an edit, after which vertices that were sent before may have changed. */
  void beginEdit() {
    edit++;
  }

  /** Adds the cell {@code list[at…]} on all ranks that must hold it. */
  void add(int[] list, int[] patches, int at) {
    mesh.add(list, patches, at);
    ranks.clear();
    addOwners(list, at, ranks);
    for (int k = 0; k < ranks.size(); k++) {
      int rank = ranks.get(k);
      for (int i = 0; i < mesh.corners; i++) {
        describe(list[at + i], rank);
      }
      outgoing[rank].add(ADD);
      for (int i = 0; i < mesh.corners; i++) {
        outgoing[rank].add(vertices.key(list[at + i]));
        outgoing[rank].add(patches[at + i]);
      }
    }
  }

  /** Removes a cell from all ranks that hold it. */
  void remove(int removed) {
    int at = removed * mesh.corners;
    ranks.clear();
    addOwners(mesh.cells, at, ranks);
    for (int k = 0; k < ranks.size(); k++) {
      Longs message = outgoing[ranks.get(k)];
      message.add(REMOVE);
      for (int i = 0; i < mesh.corners; i++) {
        message.add(vertices.key(mesh.cells[at + i]));
      }
    }
    mesh.remove(removed);
  }

  /** Lists the other ranks that own a neighbour of a vertex. */
  void ranksAround(int vertex, Ints found) {
    found.clear();
    int corner = comm.size() == 1 ? WorkMesh.NONE : mesh.firstCorner(vertex);
    for (; corner != WorkMesh.NONE; corner = mesh.nextCorner(corner)) {
      addOwners(mesh.cells, mesh.cellOf(corner) * mesh.corners, found);
    }
  }

  /** Sets whether a vertex waits for its turn, here and on the given ranks. */
  void setWaiting(int vertex, boolean waiting, Ints listeners) {
    vertices.waiting[vertex] = waiting;
    for (int k = 0; k < listeners.size(); k++) {
      Longs message = outgoing[listeners.get(k)];
      message.add(WAITING);
      message.add(vertices.key(vertex));
      message.add(waiting ? 1 : 0);
    }
  }

  /** Sends what has gathered, and applies what arrives. Collective. */
  void deliver() {
    long[][] incoming = comm.exchange(Longs.toArrays(outgoing));
    Arrays.stream(outgoing).forEach(Longs::clear);
    for (long[] message : incoming) {
      int at = 0;
      while (at < message.length) {
        at =
            switch ((int) message[at]) {
              case VERTEX -> readVertex(message, at + 1);
              case ADD -> readAddition(message, at + 1);
              case REMOVE -> readRemoval(message, at + 1);
              default -> readWaiting(message, at + 1);
            };
      }
    }
  }

  private void addOwners(int[] list, int at, Ints found) {
    for (int i = 0; i < mesh.corners; i++) {
      int owner = vertices.owner[list[at + i]];
      if (owner != mesh.rank && !found.contains(owner)) {
        found.add(owner);
      }
    }
  }

  private void describe(int vertex, int rank) {
    if (vertex >= described.length) {
      described = Arrays.copyOf(described, vertices.owner.length);
    }
    long occasion = edit * outgoing.length + rank;
    if (described[vertex] == occasion) {
      return;
    }
    described[vertex] = occasion;
    Longs message = outgoing[rank];
    message.add(VERTEX);
    message.add(vertices.key(vertex));
    message.add(
        4L * vertices.owner[vertex]
            + (vertices.onWall[vertex] ? 2 : 0)
            + (vertices.waiting[vertex] ? 1 : 0));
    for (int axis = 0; axis < mesh.dim; axis++) {
      message.add(Double.doubleToRawLongBits(vertices.x[vertex * mesh.dim + axis]));
    }
    for (int k = 0; k < vertices.width; k++) {
      message.add(Double.doubleToRawLongBits(vertices.metric[vertex * vertices.width + k]));
    }
  }

  private int readVertex(long[] message, int start) {
    int at = start;
    int vertex = vertices.slotOf(message[at++]);
    long flags = message[at++];
    vertices.owner[vertex] = (int) (flags / 4);
    vertices.onWall[vertex] = (flags & 2) != 0;
    vertices.waiting[vertex] = (flags & 1) != 0;
    for (int axis = 0; axis < mesh.dim; axis++) {
      vertices.x[vertex * mesh.dim + axis] = Double.longBitsToDouble(message[at++]);
    }
    for (int k = 0; k < vertices.width; k++) {
      vertices.metric[vertex * vertices.width + k] = Double.longBitsToDouble(message[at++]);
    }
    vertices.metricChanged(vertex);
    return at;
  }

  private int readAddition(long[] message, int at) {
    for (int i = 0; i < mesh.corners; i++) {
      cell[i] = vertices.slotOf(message[at + 2 * i]);
      cellPatches[i] = (int) message[at + 2 * i + 1];
    }
    mesh.add(cell, cellPatches, 0);
    return at + 2 * mesh.corners;
  }

  private int readRemoval(long[] message, int at) {
    for (int i = 0; i < mesh.corners; i++) {
      cell[i] = vertices.slotOf(message[at + i]);
    }
    mesh.remove(mesh.find(cell));
    return at + mesh.corners;
  }

  private int readWaiting(long[] message, int at) {
    int vertex = vertices.slotOf(message[at]);
    vertices.waiting[vertex] = message[at + 1] != 0;
    return at + 2;
  }
}
