package meniscus.solver.petsc;

/** A linear map between distributed vectors. */
@FunctionalInterface
public interface Operator {
  /** Overwrites {@code out} with the image of {@code in}, which is another vector. */
  void apply(Vec in, Vec out);
}
