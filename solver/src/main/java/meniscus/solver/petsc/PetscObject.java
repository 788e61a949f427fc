package meniscus.solver.petsc;

import static meniscus.solver.petsc.Petsc.check;

import java.util.function.ToIntFunction;

/** A handle that is counted while it lives. Closing is collective, and harmless when repeated. */
public class PetscObject implements AutoCloseable {
  /** Asks PETSc to work out a global size. */
  static final long DECIDE = -1;

  private long handle;
  private final boolean owned;

  PetscObject(long handle, boolean owned) {
    this.handle = handle;
    this.owned = owned;
    if (owned) {
      Petsc.count(1);
    }
  }

  /** Calls a function whose last argument receives a handle, an address or a count. */
  static long result(ToIntFunction<long[]> call) {
    long[] out = new long[1];
    check(call.applyAsInt(out));
    return out[0];
  }

  final long handle() {
    if (handle == 0) {
      throw new IllegalStateException("this PETSc object is closed");
    }
    return handle;
  }

  @Override
  public void close() {
    if (owned && handle != 0) {
      long[] object = {handle};
      handle = 0;
      Petsc.count(-1);
      check(Calls.petscObjectDestroy(object));
    }
  }
}
