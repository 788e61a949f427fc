package meniscus.solver.adapt.remesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Longs;

/**
 * Gives a turn to each vertex that needs one, with the result of doing so one by one in the order
 * of their tickets, however they are spread over the ranks.
 *
 * <p>A turn touches only the vertex's star, so turns of vertices that are not neighbours commute. A
 * vertex therefore goes as soon as no neighbour with an earlier ticket is waiting. Tickets are
 * pseudo-random, so chains of waiting are short: most vertices go in the first round of messages,
 * and a few more rounds clear the borders between ranks.
 */
final class Sweeps {
  /** A sweep seldom ends in one round, and counting who still waits costs a reduction. */
  private static final int ROUNDS_PER_COUNT = 2;

  private final Comm comm;
  private final WorkMesh mesh;
  private final Vertices vertices;
  private final Courier courier;
  private final Turn turn;
  private final Ints listeners = new Ints();
  private int sweep;

  Sweeps(Comm comm, WorkMesh mesh, Courier courier) {
    this.comm = comm;
    this.mesh = mesh;
    this.courier = courier;
    vertices = mesh.vertices;
    turn = new Turn(mesh, courier);
  }

  /** Sweeps over the vertices whose stars have changed since the last sweep began. Collective. */
  Tally next(Stage stage) {
    int[] queue = enqueue(stage);
    courier.deliver();
    int waiting = queue.length;
    long[] totals = new long[4];
    long[] round;
    do {
      for (int i = 0; i < ROUNDS_PER_COUNT; i++) {
        waiting = takeTurns(queue, waiting, stage);
        courier.deliver();
      }
      Tally mine = turn.takeTally();
      round = comm.sum(new long[] {waiting, mine.edits(), mine.resizings(), mine.refinements()});
      for (int i = 1; i < totals.length; i++) {
        totals[i] += round[i];
      }
    } while (round[0] > 0);
    sweep++;
    return new Tally(totals[1], totals[2], totals[3]);
  }

  /** Sorts by the tickets' upper halves; {@link #mustWait} settles the rare ties. */
  private int[] enqueue(Stage stage) {
    Longs entries = new Longs();
    for (int vertex : mesh.takeTouched()) {
      if (turn.isNeeded(vertex, stage)) {
        entries.add((vertices.ticket[vertex] & 0xFFFFFFFF00000000L) | vertex);
        courier.ranksAround(vertex, listeners);
        courier.setWaiting(vertex, true, listeners);
      }
    }
    long[] sorted = entries.toArray();
    Arrays.sort(sorted);
    int[] queue = new int[sorted.length];
    Arrays.setAll(queue, i -> (int) sorted[i]);
    return queue;
  }

  /** Returns how many vertices still wait; they are moved to the front of the queue. */
  private int takeTurns(int[] queue, int count, Stage stage) {
    int waiting = 0;
    for (int i = 0; i < count; i++) {
      int vertex = queue[i];
      if (mustWait(vertex)) {
        queue[waiting++] = vertex;
      } else {
        courier.ranksAround(vertex, listeners);
        turn.take(vertex, sweep, stage);
        courier.setWaiting(vertex, false, listeners);
      }
    }
    return waiting;
  }

  private boolean mustWait(int vertex) {
    for (int at = mesh.firstCorner(vertex); at != WorkMesh.NONE; at = mesh.nextCorner(at)) {
      int first = mesh.cellOf(at) * mesh.corners;
      for (int corner = first; corner < first + mesh.corners; corner++) {
        int other = mesh.cells[corner];
        if (vertices.waiting[other] && vertices.ticket[other] < vertices.ticket[vertex]) {
          return true;
        }
      }
    }
    return false;
  }
}
