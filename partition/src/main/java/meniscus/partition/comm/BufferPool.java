package meniscus.partition.comm;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.reflect.Field;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import mpjbuf.BufferFactory;
import mpjbuf.NIOBuffer;
import mpjbuf.RawBuffer;

/**
 * The native memory of MPJ's messages. MPJ's own allocator keeps for good several times the largest
 * message it has seen, and one migration is large. Here only small blocks are kept for reuse.
 */
final class BufferPool extends BufferFactory {
  private static final int LARGEST_KEPT_POWER = 17;

  /** Memory from malloc, at an address that MPI can be given. */
  static final class Block extends NIOBuffer {
    final long address;

    private Block(int bytes, long address) {
      super(bytes, new Pointer(address).getByteBuffer(0, bytes).order(ByteOrder.nativeOrder()));
      this.address = address;
    }
  }

  /** Entry p holds idle blocks of 2^p bytes. */
  private final List<Deque<Block>> idle =
      Stream.<Deque<Block>>generate(ArrayDeque::new).limit(LARGEST_KEPT_POWER + 1).toList();

  private BufferPool() {}

  /** MPJ chooses among its own allocators by name, and has no setter for another. */
  static void install() {
    try {
      Field factory = BufferFactory.class.getDeclaredField("factory");
      factory.setAccessible(true);
      factory.set(null, new BufferPool());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not MPJ Express 0.44", e);
    }
  }

  @Override
  public RawBuffer createBuffer(int bytes) {
    int power = powerFor(bytes);
    if (power > LARGEST_KEPT_POWER) {
      return allocate(bytes);
    }
    Block block = idle.get(power).poll();
    return block == null ? allocate(1 << power) : block;
  }

  @Override
  public void destroyBuffer(RawBuffer buffer) {
    Block block = (Block) buffer;
    int power = powerFor(block.getCapacity());
    if (power > LARGEST_KEPT_POWER) {
      Native.free(block.address);
    } else {
      block.clear();
      idle.get(power).push(block);
    }
  }

  @Override
  public void init() {}

  @Override
  public void finalixe() {}

  private static int powerFor(int bytes) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(bytes, 64) - 1);
  }

  private static Block allocate(int bytes) {
    long address = Native.malloc(bytes);
    if (address == 0) {
      throw new OutOfMemoryError("no room for a message of " + bytes + " bytes");
    }
    return new Block(bytes, address);
  }
}
