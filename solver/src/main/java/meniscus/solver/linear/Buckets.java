package meniscus.solver.linear;

/**
 * The places of an array's items, grouped by their value: a counting sort.
 *
 * <p>Value v stands at {@code places[starts[v]]} up to before {@code places[starts[v + 1]]}.
 */
final class Buckets {
  final int[] starts;
  final int[] places;

  /** The values lie in [0, bound). */
  Buckets(int[] values, int bound) {
    int[] next = new int[bound + 1];
    for (int value : values) {
      next[value + 1]++;
    }
    for (int value = 0; value < bound; value++) {
      next[value + 1] += next[value];
    }
    starts = next.clone();
    places = new int[values.length];
    for (int place = 0; place < values.length; place++) {
      places[next[values[place]]++] = place;
    }
  }
}
