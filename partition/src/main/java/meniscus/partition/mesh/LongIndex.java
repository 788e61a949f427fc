package meniscus.partition.mesh;

/** Numbers distinct long keys 0, 1, 2, … in the order they are added; an open hash table. */
public final class LongIndex {
  public static final int ABSENT = -1;

  private final Longs keys = new Longs();

  /** The key's number plus one, so that zero is an empty slot. */
  private int[] slots;

  public LongIndex(int expected) {
    slots = new int[4 * Integer.highestOneBit(Math.max(expected, 4))];
  }

  /** One key for an ordered pair of non-negative ints. */
  public static long pair(int first, int second) {
    return ((long) first << 32) | second;
  }

  /** The key's number; a new key takes the next one. */
  public int add(long key) {
    int slot = slotOf(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    keys.add(key);
    slots[slot] = keys.size();
    if (2 * keys.size() > slots.length) {
      slots = new int[2 * slots.length];
      for (int index = 0; index < keys.size(); index++) {
        slots[slotOf(keys.get(index))] = index + 1;
      }
    }
    return keys.size() - 1;
  }

  /** The key's number, or {@link #ABSENT}. */
  public int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  public long key(int index) {
    return keys.get(index);
  }

  public int size() {
    return keys.size();
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> 33) & mask;
    while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
