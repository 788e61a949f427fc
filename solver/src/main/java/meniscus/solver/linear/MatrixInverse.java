package meniscus.solver.linear;

import java.util.function.Consumer;
import meniscus.partition.comm.Comm;
import meniscus.solver.petsc.Ksp;
import meniscus.solver.petsc.Mat;
import meniscus.solver.petsc.Options;
import meniscus.solver.petsc.Vec;

/** One of PETSc's preconditioners or factorisations, on one assembled matrix. */
final class MatrixInverse implements Preconditioner {
  private final Ksp ksp;
  private final Runnable refill;
  private final Runnable release;

  private MatrixInverse(Comm comm, Mat mat, Options options, Runnable refill, Runnable release) {
    this.ksp = Ksp.of(comm, mat, options);
    this.refill = refill;
    this.release = release;
  }

  /** Works on the matrix itself. */
  static MatrixInverse of(BlockMatrix matrix, Options options) {
    return new MatrixInverse(matrix.comm(), matrix.mat(), options, () -> {}, () -> {});
  }

  /** Works on a matrix of its own, which {@code fill} gives its values before each set-up. */
  static MatrixInverse ofCopy(Comm comm, Mat copy, Consumer<Mat> fill, Options options) {
    return new MatrixInverse(comm, copy, options, () -> fill.accept(copy), copy::close);
  }

  /**
   * For a Laplacian with the constants as null space. Doubling one diagonal entry makes it regular,
   * and for a load that sums to zero picks the solution that is zero at that node.
   */
  static MatrixInverse pinned(BlockMatrix laplacian, Options options) {
    Consumer<Mat> fill =
        copy -> {
          if (!ownsFirstRow(laplacian)) {
            laplacian.copyTo(copy);
            return;
          }
          int pin = laplacian.sparsity().diagonal(0);
          laplacian.values()[pin] *= 2;
          laplacian.copyTo(copy);
          laplacian.values()[pin] /= 2;
        };
    Mat copy = laplacian.newMat();
    copy.declareSymmetric();
    return ofCopy(laplacian.comm(), copy, fill, options);
  }

  static boolean ownsFirstRow(BlockMatrix matrix) {
    return matrix.ownRows() > 0 && matrix.sparsity().rows().firstGlobal() == 0;
  }

  @Override
  public void setUp() {
    refill.run();
    ksp.setUp();
  }

  @Override
  public void apply(Vec in, Vec out) {
    if (!ksp.solve(in, out) && !ksp.reason().equals("DIVERGED_ITS")) {
      out.scale(Double.POSITIVE_INFINITY);
    }
  }

  @Override
  public void close() {
    ksp.close();
    release.run();
  }
}
