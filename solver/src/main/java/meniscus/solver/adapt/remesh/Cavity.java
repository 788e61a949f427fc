package meniscus.solver.adapt.remesh;

import java.util.Arrays;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.Walls;

/**
 * The one edit from which all others are made, in 2D and 3D. The cells around a <em>core</em> (a
 * vertex, edge or facet at the centre of a star) are replaced by the cone from an <em>apex</em>
 * over their hull: each cell is copied once for each vertex of the core, with the apex in that
 * vertex's place. Cells that hold the apex already vanish. Wall facets follow the same rule.
 *
 * <pre>
 *   edit       core           apex
 *   split      edge           a new vertex on it
 *   collapse   vertex         a neighbour
 *   swap       edge or facet  a vertex of the cells around it
 *   move       vertex         its new place
 * </pre>
 *
 * <p>The new cells fill the old ones' space if all are positive and the walls are kept.
 */
final class Cavity {
  /** The quality of an edit that must not be made. */
  static final double INVALID = -1;

  private static final double WALL_TOLERANCE = 1e-10;

  private final WorkMesh mesh;
  private final Vertices vertices;
  private final Star star;
  private final Courier courier;
  private final int corners;
  private final int[] core;
  private final int[] scratch;
  private final Ints cells = new Ints();

  /** The corners opposite the wall facets that hold the core. */
  private final Ints wallCorners = new Ints();

  /** Wall facets after the edit: dim vertices and a patch each. */
  private final Ints newWalls = new Ints();

  private final Ints joined = new Ints();
  private int[] newCells = new int[64];
  private int[] newPatches = new int[64];
  private int coreSize;

  Cavity(WorkMesh mesh, Star star, Courier courier) {
    this.mesh = mesh;
    this.star = star;
    this.courier = courier;
    vertices = mesh.vertices;
    corners = mesh.corners;
    core = new int[corners];
    scratch = new int[corners];
  }

  /** Takes the star's centre as the core. */
  void aroundCentre() {
    around(core, 0);
  }

  /** Takes the edge from the star's centre to a neighbour as the core. */
  void aroundEdge(int neighbour) {
    scratch[0] = neighbour;
    around(scratch, 1);
  }

  /** Takes the star's centre and some of its neighbours as the core. */
  void around(int[] others, int count) {
    System.arraycopy(others, 0, core, 1, count);
    core[0] = star.centre();
    coreSize = count + 1;
    cells.clear();
    wallCorners.clear();
    for (int k = 0; k < star.cells.size(); k++) {
      int cell = star.cells.get(k);
      boolean holdsCore = true;
      for (int i = 1; i < coreSize && holdsCore; i++) {
        holdsCore = mesh.placeIn(cell, core[i]) != WorkMesh.NONE;
      }
      if (holdsCore) {
        cells.add(cell);
        for (int corner = cell * corners; corner < (cell + 1) * corners; corner++) {
          if (mesh.patches[corner] != Walls.INTERIOR && !inCore(mesh.cells[corner])) {
            wallCorners.add(corner);
          }
        }
      }
    }
  }

  Ints cells() {
    return cells;
  }

  boolean isOnWall() {
    return wallCorners.size() > 0;
  }

  boolean inCore(int vertex) {
    for (int i = 0; i < coreSize; i++) {
      if (core[i] == vertex) {
        return true;
      }
    }
    return false;
  }

  double qualityBefore() {
    double worst = 1;
    for (int k = 0; k < cells.size(); k++) {
      worst = Math.min(worst, mesh.quality(cells.get(k)));
    }
    return worst;
  }

  /**
   * The least quality of the new cells; {@link #INVALID} if one is locked or not above the floor.
   */
  double qualityAfter(int apex, double floor) {
    double worst = 1;
    for (int k = 0; k < cells.size(); k++) {
      int cell = cells.get(k);
      if (mesh.placeIn(cell, apex) != WorkMesh.NONE) {
        continue;
      }
      for (int i = 0; i < coreSize; i++) {
        copyWith(cell, core[i], apex, scratch, 0);
        worst = Math.min(worst, mesh.qualityOf(scratch, 0));
        if (!(worst > floor) || mesh.isLocked(scratch, 0)) {
          return INVALID;
        }
      }
    }
    return worst;
  }

  /** Looks at the edges that do not end at the star's centre. */
  boolean hasEdgeLongerThan(double length) {
    for (int k = 0; k < cells.size(); k++) {
      int at = cells.get(k) * corners;
      for (int i = 1; i < corners; i++) {
        for (int j = 0; j < i; j++) {
          int from = mesh.cells[at + i];
          int to = mesh.cells[at + j];
          if (from != core[0] && to != core[0] && vertices.isLonger(from, to, length)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The longest of the edges that the edit would add. */
  double longestNewEdge(int apex) {
    joined.clear();
    for (int k = 0; k < cells.size(); k++) {
      if (mesh.placeIn(cells.get(k), apex) != WorkMesh.NONE) {
        for (int i = 0; i < corners; i++) {
          joined.add(mesh.cells[cells.get(k) * corners + i]);
        }
      }
    }
    double longest = 0;
    for (int k = 0; k < cells.size(); k++) {
      for (int i = 0; i < corners; i++) {
        int vertex = mesh.cells[cells.get(k) * corners + i];
        if (!inCore(vertex) && !joined.contains(vertex)) {
          joined.add(vertex);
          longest = Math.max(longest, vertices.length(apex, vertex));
        }
      }
    }
    return longest;
  }

  /** Whether a vertex of the cavity lies on every patch that the core lies on. */
  boolean sharesWalls(int vertex) {
    for (int k = 0; k < wallCorners.size(); k++) {
      int patch = mesh.patches[wallCorners.get(k)];
      boolean found = false;
      for (int j = 0; j < wallCorners.size() && !found; j++) {
        int corner = wallCorners.get(j);
        found = mesh.patches[corner] == patch && facetHolds(corner, vertex);
      }
      if (!found) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether each patch keeps its measure, given an apex in its plane. This holds the corners
   * between labels on one flat side, and the tips of slits.
   */
  boolean keepsPatches(int apex) {
    for (int k = 0; k < wallCorners.size(); k++) {
      int patch = mesh.patches[wallCorners.get(k)];
      double before = 0;
      double after = 0;
      int first = -1;
      for (int j = 0; j < wallCorners.size() && (first < 0 || first == k); j++) {
        int corner = wallCorners.get(j);
        if (mesh.patches[corner] == patch) {
          first = first < 0 ? j : first;
          before += facetMeasure(corner, apex, apex);
          for (int i = 0; i < coreSize; i++) {
            after += facetMeasure(corner, core[i], apex);
          }
        }
      }
      if (first == k && Math.abs(after - before) > WALL_TOLERANCE * before) {
        return false;
      }
    }
    return true;
  }

  /** Makes the edit. With the star's centre as the apex, it renews the cells of a moved vertex. */
  void replace(int apex) {
    boolean moved = apex == core[0];
    int needed = cells.size() * coreSize * corners;
    if (newCells.length < needed) {
      newCells = Arrays.copyOf(newCells, 2 * needed);
      newPatches = Arrays.copyOf(newPatches, 2 * needed);
    }
    listNewWalls(apex);
    int end = 0;
    for (int k = 0; k < cells.size(); k++) {
      int cell = cells.get(k);
      if (!moved && mesh.placeIn(cell, apex) != WorkMesh.NONE) {
        continue;
      }
      for (int i = 0; i < coreSize; i++, end += corners) {
        copyWith(cell, core[i], apex, newCells, end);
        for (int facet = 0; facet < corners; facet++) {
          newPatches[end + facet] =
              moved || newCells[end + facet] == apex
                  ? mesh.patches[cell * corners + facet]
                  : newPatch(end, facet);
        }
      }
    }
    courier.beginEdit();
    for (int k = 0; k < cells.size(); k++) {
      courier.remove(cells.get(k));
    }
    for (int at = 0; at < end; at += corners) {
      courier.add(newCells, newPatches, at);
    }
  }

  /** Writes a cell's vertices, with one of them replaced. */
  void copyWith(int cell, int replaced, int apex, int[] out, int at) {
    for (int i = 0; i < corners; i++) {
      int vertex = mesh.cells[cell * corners + i];
      out[at + i] = vertex == replaced ? apex : vertex;
    }
  }

  /** The wall facets at the apex: cones over those at the core, and those of vanishing cells. */
  private void listNewWalls(int apex) {
    newWalls.clear();
    for (int k = 0; k < cells.size(); k++) {
      int cell = cells.get(k);
      for (int corner = cell * corners; corner < (cell + 1) * corners; corner++) {
        if (mesh.patches[corner] == Walls.INTERIOR) {
          continue;
        }
        boolean holdsCore = !inCore(mesh.cells[corner]);
        boolean holdsApex = facetHolds(corner, apex);
        if (holdsApex && !holdsCore) {
          addNewWall(corner, apex, apex);
        }
        for (int i = 0; i < coreSize && holdsCore && !holdsApex; i++) {
          addNewWall(corner, core[i], apex);
        }
      }
    }
  }

  private void addNewWall(int opposite, int replaced, int apex) {
    copyFacet(opposite, replaced, apex);
    for (int i = 0; i < mesh.dim; i++) {
      newWalls.add(scratch[i]);
    }
    newWalls.add(mesh.patches[opposite]);
  }

  private int newPatch(int at, int facet) {
    for (int wall = 0; wall < newWalls.size(); wall += corners) {
      int common = 0;
      for (int i = 0; i < corners; i++) {
        for (int j = 0; j < mesh.dim; j++) {
          common += i != facet && newCells[at + i] == newWalls.get(wall + j) ? 1 : 0;
        }
      }
      if (common == mesh.dim) {
        return newWalls.get(wall + mesh.dim);
      }
    }
    return Walls.INTERIOR;
  }

  private boolean facetHolds(int opposite, int vertex) {
    return mesh.cells[opposite] != vertex
        && mesh.placeIn(mesh.cellOf(opposite), vertex) != WorkMesh.NONE;
  }

  private void copyFacet(int opposite, int replaced, int apex) {
    int first = mesh.cellOf(opposite) * corners;
    for (int corner = first, i = 0; corner < first + corners; corner++) {
      if (corner != opposite) {
        scratch[i++] = mesh.cells[corner] == replaced ? apex : mesh.cells[corner];
      }
    }
  }

  private double facetMeasure(int opposite, int replaced, int apex) {
    copyFacet(opposite, replaced, apex);
    return Measures.facetSpan(mesh.dim, vertices.x, scratch);
  }
}
