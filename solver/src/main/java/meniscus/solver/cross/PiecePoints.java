package meniscus.solver.cross;

import static meniscus.partition.overlap.Polytope.STRIDE;

import meniscus.partition.overlap.Polytope;

/** Places quadrature points in the simplices of a piece. */
final class PiecePoints {
  private PiecePoints() {}

  /** Sets z to the target cell's variables at a barycentric point of one of the simplices. */
  static void place(Polytope piece, int simplex, double[] bary, double[] z) {
    int[] corners = piece.simplices();
    double[] points = piece.points();
    for (int axis = 0; axis < z.length; axis++) {
      double sum = -Monomials.CENTRE;
      for (int corner = 0; corner < bary.length; corner++) {
        sum += bary[corner] * points[corners[simplex * STRIDE + corner] + axis];
      }
      z[axis] = sum;
    }
  }
}
