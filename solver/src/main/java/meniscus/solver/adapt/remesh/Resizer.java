package meniscus.solver.adapt.remesh;

import meniscus.partition.mesh.Walls;

/** The edits at a star's centre that add or remove a vertex. */
final class Resizer {
  /** A collapse leaves this share of the good quality, or nearly the quality that it found. */
  private static final double COLLAPSE_FLOOR = 0.6137;

  private static final double COLLAPSE_KEEPS = 0.9137;

  /** A collapse may make an edge this long, which a move can usually shorten again. */
  private static final double COLLAPSE_LENGTH = 1.6013;

  /** Where the mean edge is shorter than this, so is an edge that may collapse. */
  private static final double CROWDED = 0.8913;

  /** A split leaves this share of the good quality, or of the quality that it found. */
  private static final double SPLIT_FLOOR = 0.3137;

  /** An edge is not split before one of the same cells that is so much longer. */
  private static final double PRECEDENCE = 1.1137;

  private final WorkMesh mesh;
  private final Vertices vertices;
  private final Star star;
  private final Cavity cavity;
  private final double goodQuality;
  private final int[] others;
  private final double[] weights;

  Resizer(WorkMesh mesh, Star star, Cavity cavity, double goodQuality) {
    this.mesh = mesh;
    this.star = star;
    this.cavity = cavity;
    this.goodQuality = goodQuality;
    vertices = mesh.vertices;
    others = new int[mesh.dim];
    weights = new double[mesh.dim];
  }

  /** Merges the centre into the near neighbour that leaves the best cells, if any may take it. */
  boolean collapse() {
    double shortest = Double.POSITIVE_INFINITY;
    double longest = COLLAPSE_LENGTH;
    double sum = 0;
    for (int k = 0; k < star.lengths.size(); k++) {
      shortest = Math.min(shortest, star.lengths.get(k));
      sum += star.lengths.get(k);
      longest = Math.max(longest, star.lengths.get(k) - Measures.TIE);
    }
    double near = sum < CROWDED * star.lengths.size() ? CROWDED : Measures.SHORT;
    if (shortest >= near) {
      return false;
    }
    cavity.aroundCentre();
    double floor = Math.min(COLLAPSE_FLOOR * goodQuality, COLLAPSE_KEEPS * star.worstQuality());
    int best = WorkMesh.NONE;
    for (int k = 0; k < star.neighbours.size(); k++) {
      int apex = star.neighbours.get(k);
      if (star.lengths.get(k) >= near || !cavity.sharesWalls(apex)) {
        continue;
      }
      double quality = cavity.qualityAfter(apex, floor);
      if (quality > floor && cavity.longestNewEdge(apex) <= longest && cavity.keepsPatches(apex)) {
        best = apex;
        floor = quality + Measures.TIE;
      }
    }
    if (best != WorkMesh.NONE) {
      cavity.replace(best);
    }
    return best != WorkMesh.NONE;
  }

  /** Splits the longest edge at its metric midpoint, if it is too long. */
  boolean split(long key) {
    int far = WorkMesh.NONE;
    double longest = Measures.LONG;
    for (int k = 0; k < star.neighbours.size(); k++) {
      if (star.lengths.get(k) > longest) {
        far = star.neighbours.get(k);
        longest = star.lengths.get(k) * (1 + Measures.TIE);
      }
    }
    if (far == WorkMesh.NONE) {
      return false;
    }
    cavity.aroundEdge(far);
    if (cavity.hasEdgeLongerThan(PRECEDENCE * longest)) {
      return false;
    }
    int centre = star.centre();
    // The length element grows as ratio^t along the edge.
    double ratio =
        Math.sqrt(vertices.squaredLengthAt(far, centre) / vertices.squaredLengthAt(centre, far));
    double half = Math.abs(ratio - 1) < 1e-3 ? 0.5 : Math.log((1 + ratio) / 2) / Math.log(ratio);
    others[0] = far;
    weights[0] = Measures.rounded(Math.max(0.125, Math.min(0.875, half)));
    return insert(key, 1, SPLIT_FLOOR * Math.min(goodQuality, cavity.qualityBefore()));
  }

  /**
   * Gives a locked cell an interior vertex, in the first of its edges or facets that is interior.
   */
  boolean unlock(long key) {
    for (int k = 0; k < star.cells.size(); k++) {
      int cell = star.cells.get(k);
      if (!mesh.isLocked(mesh.cells, cell * mesh.corners)) {
        continue;
      }
      int centre = 1 << mesh.placeIn(cell, star.centre());
      for (int count = 1; count <= mesh.dim; count++) {
        for (int subset = 1; subset < 1 << mesh.corners; subset++) {
          if ((subset & centre) == 0
              && Integer.bitCount(subset) == count
              && splitPart(key, cell, subset)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Splits, at its centroid, the part of a cell that joins the centre to a subset of its corners.
   */
  private boolean splitPart(long key, int cell, int subset) {
    int count = 0;
    boolean enclosed = true;
    for (int i = 0; i < mesh.corners; i++) {
      enclosed &= mesh.patches[cell * mesh.corners + i] != Walls.INTERIOR;
      if ((subset >> i & 1) != 0) {
        others[count] = mesh.cells[cell * mesh.corners + i];
        weights[count++] = 1.0 / (Integer.bitCount(subset) + 1);
      }
    }
    cavity.around(others, count);
    return !cavity.isOnWall() && (count < mesh.dim || enclosed) && insert(key, count, 0);
  }

  private boolean insert(long key, int count, double floor) {
    vertices.placeTrial(star.centre(), others, weights, count);
    vertices.onWall[Vertices.TRIAL] = cavity.isOnWall();
    if (vertices.knows(key) || cavity.qualityAfter(Vertices.TRIAL, floor) == Cavity.INVALID) {
      return false;
    }
    int vertex = vertices.slotOf(key);
    vertices.adoptTrial(vertex);
    vertices.owner[vertex] = mesh.rank;
    cavity.replace(vertex);
    return true;
  }
}
