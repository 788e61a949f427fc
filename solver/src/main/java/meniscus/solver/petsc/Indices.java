package meniscus.solver.petsc;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** A native array of PetscInt, of whichever width this PETSc has. */
final class Indices implements AutoCloseable {
  private final Memory memory;

  Indices(long[] values) {
    boolean wide = Petsc.indexBits() == Long.SIZE;
    memory = new Memory(Math.max(1L, values.length) * (wide ? Long.BYTES : Integer.BYTES));
    if (wide) {
      memory.write(0, values, 0, values.length);
      return;
    }
    int[] narrow = new int[values.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (int) values[i];
      if (narrow[i] != values[i]) {
        throw new PetscException(
            "index " + values[i] + " needs a PETSc with 64-bit indices; this one has 32");
      }
    }
    memory.write(0, narrow, 0, narrow.length);
  }

  /** Reads indices that are known to be small, such as ranks. */
  static int[] read(long address, int count) {
    int[] values = new int[count];
    int bytes = Petsc.indexBits() / Byte.SIZE;
    Pointer array = new Pointer(address);
    for (int i = 0; i < count; i++) {
      long offset = (long) i * bytes;
      values[i] = bytes == Long.BYTES ? (int) array.getLong(offset) : array.getInt(offset);
    }
    return values;
  }

  Pointer pointer() {
    return memory;
  }

  @Override
  public void close() {
    memory.close();
  }
}
