package meniscus.partition.overlap;

/** A polytope in 2D: an anticlockwise ring of vertices. */
final class Polygon extends Polytope {
  private static final double[] CORNERS = {0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0};

  private final int[] next = new int[MAX_VERTICES];
  private final int[] previous = new int[MAX_VERTICES];
  // Of the edge from each vertex to the next.
  private final int[] labels = new int[MAX_VERTICES];
  private int cuts;

  Polygon() {
    super(2);
  }

  @Override
  public void reset() {
    System.arraycopy(CORNERS, 0, points, 0, CORNERS.length);
    alive = 0b111;
    join(0, 1, UNCUT);
    join(1, 2, UNCUT);
    join(2, 0, UNCUT);
  }

  @Override
  public void copy(Polytope other) {
    Polygon polygon = (Polygon) other;
    alive = other.alive;
    int used = Long.SIZE - Long.numberOfLeadingZeros(alive);
    System.arraycopy(other.points, 0, points, 0, used * STRIDE);
    System.arraycopy(polygon.next, 0, next, 0, used);
    System.arraycopy(polygon.previous, 0, previous, 0, used);
    System.arraycopy(polygon.labels, 0, labels, 0, used);
  }

  @Override
  void cut(long outside, int label) {
    for (long rest = outside; rest != 0; rest &= rest - 1) {
      int first = Long.numberOfTrailingZeros(rest);
      int before = previous[first];
      if (((outside >>> before) & 1) == 0) {
        int last = first;
        while (((outside >>> next[last]) & 1) != 0) {
          last = next[last];
        }
        int exit = crossing(before, first);
        int entry = crossing(next[last], last);
        join(before, exit, labels[before]);
        join(exit, entry, label);
        join(entry, next[last], labels[last]);
      }
    }
  }

  @Override
  public double triangulate() {
    double[] x = points;
    int apex = Long.numberOfTrailingZeros(alive);
    int o = apex * STRIDE;
    int vertex = next[apex];
    int count = 0;
    double total = 0;
    cuts = labels[apex] | labels[vertex];
    for (; next[vertex] != apex; vertex = next[vertex]) {
      int a = vertex * STRIDE;
      int b = next[vertex] * STRIDE;
      cuts |= labels[next[vertex]];
      double measure =
          (x[a] - x[o]) * (x[b + 1] - x[o + 1]) - (x[b] - x[o]) * (x[a + 1] - x[o + 1]);
      if (measure != 0) {
        simplices[count * STRIDE] = o;
        simplices[count * STRIDE + 1] = a;
        simplices[count * STRIDE + 2] = b;
        measures[count++] = measure;
        total += measure;
      }
    }
    simplexCount = count;
    return total;
  }

  @Override
  int cuts() {
    return cuts;
  }

  private void join(int from, int to, int label) {
    next[from] = to;
    previous[to] = from;
    labels[from] = label;
  }
}
