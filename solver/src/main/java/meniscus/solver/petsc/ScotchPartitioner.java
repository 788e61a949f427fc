package meniscus.solver.petsc;

import static meniscus.solver.petsc.Petsc.check;
import static meniscus.solver.petsc.PetscObject.result;

import java.util.Arrays;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Partitioner;

/** Partitions with PT-Scotch, through PETSc's MatPartitioning. */
public final class ScotchPartitioner implements Partitioner {
  private static final double IMBALANCE = 0.01;

  /** With fewer vertices than this for each rank there is nothing to gain from a good cut. */
  private static final int LEAST_SHARE = 8;

  @Override
  public int[] partition(Comm comm, int[] offsets, long[] neighbours) {
    int own = offsets.length - 1;
    long first = comm.exclusiveSum(own);
    long all = comm.sum((long) own);
    if (comm.size() == 1 || all < (long) LEAST_SHARE * comm.size()) {
      int[] ranks = new int[own];
      Arrays.setAll(ranks, vertex -> (int) ((first + vertex) * comm.size() / all));
      return ranks;
    }
    long communicator = Petsc.communicator(comm);
    long[] starts = Arrays.stream(offsets).asLongStream().toArray();
    try (Mat graph = Mat.compressed(comm, 1, own, starts, neighbours);
        PetscObject scotch =
            new PetscObject(result(out -> Calls.matPartitioningCreate(communicator, out)), true)) {
      check(Calls.matPartitioningSetAdjacency(scotch.handle(), graph.handle()));
      check(Calls.matPartitioningSetType(scotch.handle(), "ptscotch"));
      check(Calls.matPartitioningPTScotchSetImbalance(scotch.handle(), IMBALANCE));
      try (PetscObject parts =
          new PetscObject(result(out -> Calls.matPartitioningApply(scotch.handle(), out)), true)) {
        long[] array = {result(out -> Calls.isGetIndices(parts.handle(), out))};
        int[] ranks = Indices.read(array[0], own);
        check(Calls.isRestoreIndices(parts.handle(), array));
        return ranks;
      }
    }
  }
}
