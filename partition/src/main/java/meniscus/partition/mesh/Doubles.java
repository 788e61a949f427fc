package meniscus.partition.mesh;

import java.util.Arrays;

/** A growable list of unboxed doubles. */
public final class Doubles {
  private double[] values = new double[16];
  private int size;

  /** One empty list for each rank. */
  public static Doubles[] forRanks(int ranks) {
    Doubles[] lists = new Doubles[ranks];
    Arrays.setAll(lists, rank -> new Doubles());
    return lists;
  }

  public static double[][] toArrays(Doubles[] lists) {
    return Arrays.stream(lists).map(Doubles::toArray).toArray(double[][]::new);
  }

  public void add(double value) {
    reserve(1);
    values[size++] = value;
  }

  public void add(double[] source, int from, int count) {
    reserve(count);
    System.arraycopy(source, from, values, size, count);
    size += count;
  }

  public double get(int index) {
    return values[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }

  private void reserve(int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, Math.max(2 * size, size + count));
    }
  }
}
