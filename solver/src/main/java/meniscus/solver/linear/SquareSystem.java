package meniscus.solver.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import meniscus.partition.comm.Comm;
import meniscus.solver.petsc.Vec;

/** A system of one square block matrix. */
final class SquareSystem implements LinearSystem {
  private final BlockMatrix matrix;
  private final boolean singular;
  private final Ladder ladder;

  /** A singular matrix has the constants as its null space. */
  SquareSystem(
      BlockMatrix matrix, boolean singular, List<Rung> rungs, Function<Equations, Ladder> ladders) {
    this.matrix = matrix;
    this.singular = singular;
    ladder = ladders.apply(new Square(matrix, singular, rungs));
  }

  @Override
  public void update() {
    ladder.update();
  }

  @Override
  public double[] solve(double[] load, double[] guess, double looseness) {
    double[] ownLoad = Arrays.copyOf(load, matrix.ownRows());
    if (singular) {
      double total = matrix.comm().sum(Arrays.stream(ownLoad).sum());
      double mean = total / (double) matrix.sparsity().rows().globalCount();
      Arrays.setAll(ownLoad, row -> ownLoad[row] - mean);
    }
    double[] own = ladder.solve(ownLoad, Arrays.copyOf(guess, ownLoad.length), looseness);
    return BlockMatrix.withGhosts(own, 0, matrix.sparsity().rows(), matrix.rowWidth());
  }

  @Override
  public double tolerance() {
    return ladder.tolerance();
  }

  @Override
  public void close() {
    ladder.close();
  }

  private record Square(BlockMatrix matrix, boolean singular, List<Rung> rungs)
      implements Equations {
    @Override
    public Comm comm() {
      return matrix.comm();
    }

    @Override
    public int size() {
      return matrix.ownRows();
    }

    @Override
    public void apply(Vec in, Vec out) {
      matrix.mat().apply(in, out);
    }

    @Override
    public double[] rowScales() {
      return matrix.diagonal();
    }

    @Override
    public boolean factorisesCheaply() {
      return matrix.isFlat();
    }

    @Override
    public Triplets triplets() {
      return Triplets.of(matrix, singular);
    }
  }
}
