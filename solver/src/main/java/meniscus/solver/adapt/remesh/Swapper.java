package meniscus.solver.adapt.remesh;

import meniscus.partition.mesh.Ints;

/**
 * Finds the swap of an edge, or in 3D of a face, at a star's centre that best mends a poor cell.
 */
final class Swapper {
  /** The least gain in quality that is worth a swap. */
  private static final double GAIN = 1.0213;

  /** A locked cell counts as this much poorer than it is. */
  private static final double LOCKED_WORTH = 0.4137;

  /** To mend a cell under this share of the good quality, a swap may make a long edge. */
  private static final double RESCUE = 0.6137;

  private static final double RESCUE_LENGTH = 2.013;

  private final WorkMesh mesh;
  private final Star star;
  private final Cavity cavity;
  private final double goodQuality;
  private final Ints triedEnds = new Ints();
  private final Ints triedApexes = new Ints();
  private final int[] others = new int[2];

  Swapper(WorkMesh mesh, Star star, Cavity cavity, double goodQuality) {
    this.mesh = mesh;
    this.star = star;
    this.cavity = cavity;
    this.goodQuality = goodQuality;
  }

  /** Whether a swap was made. */
  boolean swap() {
    triedEnds.clear();
    for (int k = 0; k < star.cells.size(); k++) {
      int cell = star.cells.get(k);
      if (worth(cell) < goodQuality && (swapEdgeOf(cell) || (mesh.dim == 3 && swapFaceOf(cell)))) {
        return true;
      }
    }
    return false;
  }

  private double worth(int cell) {
    return mesh.quality(cell) * (mesh.isLocked(mesh.cells, cell * mesh.corners) ? LOCKED_WORTH : 1);
  }

  /**
   * An edit changes the stars of all ends of its core, so it is enough that the last one tries it.
   */
  private boolean isLeftToCentre(int other) {
    return mesh.vertices.ticket[other] < mesh.vertices.ticket[star.centre()];
  }

  private boolean swapEdgeOf(int cell) {
    for (int i = 0; i < mesh.corners; i++) {
      int other = mesh.cells[cell * mesh.corners + i];
      if (isLeftToCentre(other) && !triedEnds.contains(other)) {
        triedEnds.add(other);
        cavity.aroundEdge(other);
        if (swapCore(mesh.vertices.length(star.centre(), other) - Measures.TIE)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean swapFaceOf(int cell) {
    for (int i = 1; i < mesh.corners; i++) {
      for (int j = 0; j < i; j++) {
        others[0] = mesh.cells[cell * mesh.corners + i];
        others[1] = mesh.cells[cell * mesh.corners + j];
        if (isLeftToCentre(others[0]) && isLeftToCentre(others[1])) {
          cavity.around(others, 2);
          if (swapCore(0)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean swapCore(double coreLength) {
    Ints cells = cavity.cells();
    double before = 1;
    for (int k = 0; k < cells.size(); k++) {
      before = Math.min(before, worth(cells.get(k)));
    }
    double longest =
        Math.max(coreLength, before < RESCUE * goodQuality ? RESCUE_LENGTH : Measures.LONG);
    double floor = GAIN * before;
    int best = WorkMesh.NONE;
    triedApexes.clear();
    // Both apexes of a facet give the same cells.
    int searched = cells.size() == 2 && !cavity.isOnWall() ? 1 : cells.size();
    for (int corner = 0; corner < searched * mesh.corners; corner++) {
      int apex =
          mesh.cells[cells.get(corner / mesh.corners) * mesh.corners + corner % mesh.corners];
      if (cavity.inCore(apex) || triedApexes.contains(apex)) {
        continue;
      }
      triedApexes.add(apex);
      double quality = cavity.sharesWalls(apex) ? cavity.qualityAfter(apex, floor) : Cavity.INVALID;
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
}
