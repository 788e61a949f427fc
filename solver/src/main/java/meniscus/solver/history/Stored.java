package meniscus.solver.history;

import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;

/**
 * A vector field at the quadrature points whose norm is part of the modified energy. It is no
 * polynomial, as it holds √ρ.
 */
public record Stored(CellArray values, double normSquared) {
  /** Collective. */
  public static Stored of(Calculus calculus, CellArray values) {
    return new Stored(values, calculus.normSquared(values));
  }
}
