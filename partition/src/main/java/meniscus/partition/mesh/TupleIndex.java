package meniscus.partition.mesh;

import java.util.Arrays;

/** Numbers distinct tuples of non-negative ints in the order they are added. */
public final class TupleIndex {
  /** Each level numbers the pairs (number of the prefix, next entry). */
  private final LongIndex[] levels;

  public TupleIndex(int length, int expected) {
    levels = new LongIndex[Math.max(1, length - 1)];
    Arrays.setAll(levels, level -> new LongIndex(expected));
  }

  public int add(int[] tuple) {
    int index = tuple[0];
    for (int level = 0; level < levels.length; level++) {
      index = levels[level].add(LongIndex.pair(index, entry(tuple, level)));
    }
    return index;
  }

  /** The tuple's number, or {@link LongIndex#ABSENT}. */
  public int find(int[] tuple) {
    int index = tuple[0];
    for (int level = 0; level < levels.length && index != LongIndex.ABSENT; level++) {
      index = levels[level].find(LongIndex.pair(index, entry(tuple, level)));
    }
    return index;
  }

  public int size() {
    return levels[levels.length - 1].size();
  }

  private static int entry(int[] tuple, int level) {
    return tuple[Math.min(level + 1, tuple.length - 1)];
  }
}
