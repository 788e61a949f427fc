package meniscus.solver.adapt.remesh;

import java.util.Arrays;
import meniscus.partition.mesh.Simplex;

/**
 * Moves the centre of a star, within its walls, to lower the star's defect: the sum of the squares
 * of how far its edges are from the middle of the band and its cells from a good shape.
 */
final class Smoother {
  /** Edges between this length and its inverse add nothing to the defect. */
  private static final double FREE_LENGTH = 1.2537;

  /** The defect must fall to this share, or the vertex stays. */
  private static final double REQUIRED_FALL = 0.8713;

  private static final double SHAPE_WEIGHT = 0.5;

  /** Cells of this multiple of the good quality add nothing to the defect. */
  private static final double AIM = 1.2;

  /** The longest move, in the metric. */
  private static final double MAX_STEP = 0.3517;

  /** The greatest share of the way to the star's hull. */
  private static final double MAX_REACH = 0.6;

  /** A move may cost the worst cell this little of its quality. */
  private static final double KEPT_QUALITY = 0.9871;

  /** The squared sine under which an edge adds no new direction. */
  private static final double PARALLEL = 1.3e-3;

  private static final double BACKTRACK = 0.45;
  private static final int ATTEMPTS = 3;

  private final WorkMesh mesh;
  private final Vertices vertices;
  private final Star star;
  private final Cavity cavity;
  private final int dim;
  private final double goodQuality;
  private final double aimedQuality;
  private final double[] gradient;
  private final double[] step;
  private final double[] basis;
  private final double[] corners;
  private final double[] slopes;
  private final double[] shares;
  private final double[] weights;
  private final int[] hull;
  private final int[] cell;

  Smoother(WorkMesh mesh, Star star, Cavity cavity, double goodQuality) {
    this.mesh = mesh;
    this.star = star;
    this.cavity = cavity;
    this.goodQuality = goodQuality;
    aimedQuality = AIM * goodQuality;
    vertices = mesh.vertices;
    dim = mesh.dim;
    gradient = new double[dim];
    step = new double[dim];
    basis = new double[dim * dim];
    corners = new double[(dim + 1) * dim];
    slopes = new double[(dim + 1) * dim];
    shares = new double[dim];
    weights = new double[dim];
    hull = new int[dim];
    cell = new int[dim + 1];
  }

  /** Whether the vertex moved. */
  boolean smooth() {
    int centre = star.centre();
    cavity.aroundCentre();
    double defect = defectAndGradient();
    if (!chooseStep(defect) || !findHull()) {
      return false;
    }
    double floor = Math.min(KEPT_QUALITY * star.worstQuality(), goodQuality);
    vertices.onWall[Vertices.TRIAL] = vertices.onWall[centre];
    double scale = 1;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++, scale *= BACKTRACK) {
      if (placeTrial(scale) && trialIsBetter(REQUIRED_FALL * defect, floor)) {
        vertices.adoptTrial(centre);
        cavity.replace(centre);
        return true;
      }
    }
    return false;
  }

  private static double lengthExcess(double length) {
    return Math.max(0, Math.max(length, 1 / length) - FREE_LENGTH);
  }

  private double shapeExcess(double quality) {
    return Math.max(0, aimedQuality / quality - 1);
  }

  /** The gradient holds the metric fixed at the centre's. */
  private double defectAndGradient() {
    int centre = star.centre();
    Arrays.fill(gradient, 0);
    double defect = 0;
    for (int k = 0; k < star.neighbours.size(); k++) {
      double length = star.lengths.get(k);
      double excess = lengthExcess(length);
      if (excess > 0) {
        int other = star.neighbours.get(k);
        double byLogLength = 2 * excess * (length > 1 ? length : -1 / length);
        defect += excess * excess;
        addMetricTimesEdge(byLogLength / vertices.squaredLengthAt(centre, other), other);
      }
    }
    for (int k = 0; k < star.cells.size(); k++) {
      double excess = shapeExcess(mesh.quality(star.cells.get(k)));
      if (excess > 0) {
        defect += SHAPE_WEIGHT * excess * excess;
        addLogQualitySlope(-2 * SHAPE_WEIGHT * excess * (excess + 1), star.cells.get(k));
      }
    }
    return defect;
  }

  /** ∇ ln q = (2/d) ∇λ − 2 M Σ_j (x − x_j) / Σ l², with λ the centre's barycentric coordinate. */
  private void addLogQualitySlope(double factor, int around) {
    int centre = star.centre();
    loadCell(around);
    double squares = 0;
    for (int i = 1; i <= dim; i++) {
      for (int j = 0; j < i; j++) {
        for (int axis = 0; axis < dim; axis++) {
          step[axis] = corners[i * dim + axis] - corners[j * dim + axis];
        }
        squares += product(step, 0, step, 0);
      }
    }
    int place = mesh.placeIn(around, centre);
    for (int axis = 0; axis < dim; axis++) {
      gradient[axis] += factor * 2 / dim * slopes[place * dim + axis];
    }
    for (int i = 0; i <= dim; i++) {
      addMetricTimesEdge(-2 * factor / squares, cell[i]);
    }
  }

  /** Adds factor · M (x_centre − x_other) to the gradient. */
  private void addMetricTimesEdge(double factor, int other) {
    int centre = star.centre();
    for (int b = 0; b < dim; b++) {
      double along = factor * (vertices.x[centre * dim + b] - vertices.x[other * dim + b]);
      for (int a = 0; a < dim; a++) {
        gradient[a] += along * vertices.metric[(centre * dim + a) * dim + b];
      }
    }
  }

  /** Steepest descent in the metric, as far as would remove a defect that is a single square. */
  private boolean chooseStep(double defect) {
    int freedoms = findFreeDirections();
    Arrays.fill(step, 0);
    double squared = 0;
    for (int k = 0; k < freedoms; k++) {
      double slope = 0;
      for (int axis = 0; axis < dim; axis++) {
        slope += gradient[axis] * basis[k * dim + axis];
      }
      squared += slope * slope;
      for (int axis = 0; axis < dim; axis++) {
        step[axis] -= slope * basis[k * dim + axis];
      }
    }
    double steepness = Math.sqrt(squared);
    if (steepness * MAX_STEP <= (1 - REQUIRED_FALL) * defect) {
      return false;
    }
    double scale = Math.min(MAX_STEP, 2 * defect / steepness) / steepness;
    for (int axis = 0; axis < dim; axis++) {
      step[axis] *= scale;
    }
    return true;
  }

  /** An M-orthonormal basis of the edges along which the centre may slide; returns their count. */
  private int findFreeDirections() {
    int centre = star.centre();
    int most = cavity.isOnWall() ? dim - 1 : dim;
    int found = 0;
    for (int k = 0; k < star.neighbours.size() && found < most; k++) {
      int other = star.neighbours.get(k);
      if (!cavity.sharesWalls(other) || !cavity.keepsPatches(other)) {
        continue;
      }
      int at = found * dim;
      for (int axis = 0; axis < dim; axis++) {
        basis[at + axis] = vertices.x[other * dim + axis] - vertices.x[centre * dim + axis];
      }
      double whole = product(basis, at, basis, at);
      for (int earlier = 0; earlier < at; earlier += dim) {
        double along = product(basis, at, basis, earlier);
        for (int axis = 0; axis < dim; axis++) {
          basis[at + axis] -= along * basis[earlier + axis];
        }
      }
      double rest = product(basis, at, basis, at);
      if (rest > PARALLEL * whole) {
        for (int axis = 0; axis < dim; axis++) {
          basis[at + axis] /= Math.sqrt(rest);
        }
        found++;
      }
    }
    return found;
  }

  /** Writes the step as shares of the edges of the cell into which it points. */
  private boolean findHull() {
    for (int k = 0; k < star.cells.size(); k++) {
      loadCell(star.cells.get(k));
      boolean inside = true;
      double reach = 0;
      for (int i = 0, j = 0; i <= dim && inside; i++) {
        if (cell[i] != star.centre()) {
          double share = 0;
          for (int axis = 0; axis < dim; axis++) {
            share += slopes[i * dim + axis] * step[axis];
          }
          inside = share > -Measures.TIE;
          reach += share;
          shares[j] = share;
          hull[j++] = cell[i];
        }
      }
      if (inside) {
        for (int j = 0; j < dim && reach > MAX_REACH; j++) {
          shares[j] *= MAX_REACH / reach;
        }
        return true;
      }
    }
    return false;
  }

  private boolean placeTrial(double scale) {
    double reach = 0;
    for (int j = 0; j < dim; j++) {
      weights[j] = Measures.rounded(scale * shares[j]);
      reach += weights[j];
      if (weights[j] != 0 && !cavity.sharesWalls(hull[j])) {
        return false;
      }
    }
    vertices.placeTrial(star.centre(), hull, weights, dim);
    return reach > 0 && cavity.keepsPatches(Vertices.TRIAL);
  }

  /**
   * No edge may become too long, no cell fall to the floor, and the defect must be under the bound.
   */
  private boolean trialIsBetter(double bound, double floor) {
    double defect = 0;
    for (int k = 0; k < star.neighbours.size(); k++) {
      double length = vertices.length(Vertices.TRIAL, star.neighbours.get(k));
      if (length > Measures.LONG && star.lengths.get(k) <= Measures.LONG) {
        return false;
      }
      defect += lengthExcess(length) * lengthExcess(length);
    }
    for (int k = 0; k < star.cells.size() && defect < bound; k++) {
      cavity.copyWith(star.cells.get(k), star.centre(), Vertices.TRIAL, cell, 0);
      double quality = mesh.qualityOf(cell, 0);
      if (!(quality > floor)) {
        return false;
      }
      defect += SHAPE_WEIGHT * shapeExcess(quality) * shapeExcess(quality);
    }
    return defect < bound;
  }

  private void loadCell(int around) {
    for (int i = 0; i <= dim; i++) {
      cell[i] = mesh.cells[around * (dim + 1) + i];
      System.arraycopy(vertices.x, cell[i] * dim, corners, i * dim, dim);
    }
    Simplex.gradients(dim, corners, slopes);
  }

  /** uᵀ M v in the centre's metric. */
  private double product(double[] u, int uAt, double[] v, int vAt) {
    double sum = 0;
    for (int a = 0; a < dim; a++) {
      for (int b = 0; b < dim; b++) {
        sum += u[uAt + a] * vertices.metric[(star.centre() * dim + a) * dim + b] * v[vAt + b];
      }
    }
    return sum;
  }
}
