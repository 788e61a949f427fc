package meniscus.solver.measure;

import java.util.Arrays;
import meniscus.solver.fem.Lagrange;
import meniscus.solver.fem.Quadrature;

/**
 * Integrates over the region φ &lt; 0 and the contour φ = 0 inside one cell.
 *
 * <p>The cell is bisected until, by the Bernstein coefficients, each part has one sign or is a
 * {@link Cone} on which two rules agree. A tetrahedron with two corners on each side is first cut
 * where the contour crosses an edge, which leaves a lone corner in each half.
 */
final class CutCell {
  /** For the coarse rule; the fine one, which is kept, is better by orders of magnitude. */
  private static final double TOLERANCE = 3e-5;

  private static final int COARSE_DEGREE = 5;
  private static final int FINE_DEGREE = 8;

  private final int dim;
  private final int maxBisections;
  private final Lagrange element;
  private final Bernstein basis;
  private final CellPhase cell;
  private final ContourExtents extents;
  private final Cone coarse;
  private final Cone fine;
  private final Crossing crossing;
  private final Quadrature simplexRule;
  private final Quadrature rayRule;
  // Two parts for each level of the recursion.
  private final Part[] parts;
  private final double[] edgeCrossings;
  private final double[] point;
  private final double[] values;
  private final double[] weights;
  private double contour;

  CutCell(Lagrange element, Bernstein basis, ContourExtents extents) {
    this.element = element;
    this.basis = basis;
    this.extents = extents;
    dim = element.dim();
    maxBisections = dim == 2 ? 30 : 24;
    cell = new CellPhase(dim, basis);
    coarse = new Cone(dim, basis, COARSE_DEGREE);
    fine = new Cone(dim, basis, FINE_DEGREE);
    crossing = new Crossing(element.degree());
    simplexRule = Quadrature.of(dim, element.degree());
    rayRule = Quadrature.of(1, element.degree() + dim - 1);
    parts = new Part[4 * (maxBisections + 1)];
    Arrays.setAll(parts, i -> new Part(element.dim(), basis.size()));
    edgeCrossings = new double[dim + 1];
    point = new double[dim + 1];
    values = new double[element.nodes()];
    weights = new double[element.nodes()];
  }

  void integrate(double[] corners, double[] nodalPhase) {
    cell.set(corners, nodalPhase);
    Arrays.fill(weights, 0);
    contour = 0;
    visit(cell.whole(), 0, 0);
    extents.finish(cell);
  }

  /** The integral of each Lagrange function over the region, with the cell's measure as 1. */
  double[] weights() {
    return weights;
  }

  /** The length or area of the contour. */
  double contour() {
    return contour;
  }

  private void visit(Part part, int free, int bisections) {
    boolean last = bisections == maxBisections;
    int negative = 0;
    int positive = 0;
    for (int v = 0; v <= dim; v++) {
      negative |= part.phase[v] < 0 ? 1 << v : 0;
      positive |= part.phase[v] > 0 ? 1 << v : 0;
    }
    if (negative == 0 && (last || keepsSign(part, 1, -1))) {
      return;
    }
    // A facet on which the phase vanishes is a contour of its negative side.
    if (Integer.bitCount(negative) == 1 && addCone(part, negative, last)) {
      return;
    }
    if (positive == 0 && (last || keepsSign(part, -1, -1))) {
      addWhole(part);
      return;
    }
    if (Integer.bitCount(positive) == 1 && negative != 0 && addCone(part, positive, last)) {
      return;
    }
    Part near = parts[free];
    Part far = parts[free + 1];
    boolean twoAndTwo = Integer.bitCount(negative) == 2 && Integer.bitCount(positive) == 2;
    if (twoAndTwo) {
      splitAtContour(part, negative, positive, near, far);
    } else {
      int edge = part.longestEdge();
      part.split(basis, edge / (dim + 1), edge % (dim + 1), 0.5, near, far);
    }
    visit(near, free + 2, twoAndTwo ? bisections : bisections + 1);
    visit(far, free + 2, twoAndTwo ? bisections : bisections + 1);
  }

  /** Whether sign × φ is surely not negative, on the facet opposite a corner or (−1) everywhere. */
  private boolean keepsSign(Part part, double sign, int corner) {
    for (int i = 0; i < part.phase.length; i++) {
      if (sign * part.phase[i] < 0 && (corner < 0 || basis.onFacet(i, corner))) {
        return false;
      }
    }
    return true;
  }

  /** Cuts the edge between the two smallest values, so that the new edges leave the contour fast. */
  private void splitAtContour(Part part, int negative, int positive, Part near, Part far) {
    int a = smaller(part, negative);
    int b = smaller(part, positive);
    int from = -part.phase[a] < part.phase[b] ? a : b;
    int to = a + b - from;
    basis.edge(part.phase, from, to, crossing.coefficients());
    part.split(basis, from, to, crossing.find(), near, far);
    near.phase[to] = 0;
    far.phase[from] = 0;
  }

  private static int smaller(Part part, int twoCorners) {
    int first = Integer.numberOfTrailingZeros(twoCorners);
    int second = Integer.numberOfTrailingZeros(twoCorners & (twoCorners - 1));
    return Math.abs(part.phase[second]) * (1 + 1e-6) < Math.abs(part.phase[first]) ? second : first;
  }

  /** Adds the part if it is a cone that the rules resolve, or in any case if forced. */
  private boolean addCone(Part part, int loneCorner, boolean forced) {
    int apex = Integer.numberOfTrailingZeros(loneCorner);
    double sign = part.phase[apex] < 0 ? 1 : -1;
    if (!forced && !keepsSign(part, sign, apex)) {
      return false;
    }
    boolean single = true;
    for (int v = 0; v <= dim; v++) {
      if (v != apex) {
        basis.edge(part.phase, apex, v, crossing.coefficients());
        edgeCrossings[v] = crossing.find();
        single &= crossing.single();
        extents.offer(cell, between(part.corners[apex], part.corners[v], edgeCrossings[v]));
      }
    }
    single &= coarse.trace(cell, part, apex, edgeCrossings);
    single &= fine.trace(cell, part, apex, edgeCrossings);
    if (!forced && !(single && rulesAgree(part))) {
      return false;
    }
    contour += fine.contour();
    if (sign < 0) {
      addWhole(part);
    }
    for (int ray = 0; ray < fine.rays(); ray++) {
      extents.offer(cell, fine.point(ray));
      for (int q = 0; q < rayRule.points(); q++) {
        double s = rayRule.point(q)[1];
        double density = dim == 2 ? 2 * s : 3 * s * s;
        addPoint(
            between(part.corners[apex], fine.point(ray), s),
            sign * fine.share(ray) * density * rayRule.weight(q));
      }
    }
    return true;
  }

  private boolean rulesAgree(Part part) {
    double measure = part.share * cell.measure();
    double section = dim == 2 ? Math.sqrt(measure) : Math.cbrt(measure * measure);
    return Math.abs(fine.share() - coarse.share()) <= TOLERANCE * part.share
        && Math.abs(fine.contour() - coarse.contour())
            <= TOLERANCE * Math.max(fine.contour(), section / 4);
  }

  private double[] between(double[] a, double[] b, double t) {
    for (int v = 0; v <= dim; v++) {
      point[v] = a[v] + t * (b[v] - a[v]);
    }
    return point;
  }

  private void addWhole(Part part) {
    for (int q = 0; q < simplexRule.points(); q++) {
      part.place(simplexRule.point(q), point);
      addPoint(point, part.share * simplexRule.weight(q));
    }
  }

  private void addPoint(double[] bary, double weight) {
    element.values(bary, values);
    for (int i = 0; i < values.length; i++) {
      weights[i] += weight * values[i];
    }
  }
}
