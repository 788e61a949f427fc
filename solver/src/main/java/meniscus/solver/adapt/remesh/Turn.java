package meniscus.solver.adapt.remesh;

/** What one vertex does to its star when its turn comes. It reads and changes nothing outside it. */
final class Turn {
  private static final int MAX_EDITS = (int) Remesher.p("edits", 6);
  private static final int PRE = (int) Remesher.p("pre", 0);

  private final WorkMesh mesh;
  private final Star star;
  private final Resizer resizer;
  private final Swapper swapper;
  private final Smoother smoother;

  /** Cells of this mean ratio are left alone. */
  private final double goodQuality;

  private long resizings;
  private long edits;
  long[] stats = new long[5];

  Turn(WorkMesh mesh, Courier courier) {
    this.mesh = mesh;
    goodQuality = Remesher.p("good", mesh.dim == 2 ? 0.7213 : 0.5513);
    star = new Star(mesh);
    Cavity cavity = new Cavity(mesh, star, courier);
    resizer = new Resizer(mesh, star, cavity, goodQuality);
    swapper = new Swapper(mesh, star, cavity, goodQuality);
    smoother = new Smoother(mesh, star, cavity, goodQuality);
  }

  /** Vertices added or removed so far. */
  long resizings() {
    return resizings;
  }

  long edits() {
    return edits;
  }

  /** Whether a vertex has an edge out of band, or a poor or locked cell. */
  boolean isNeeded(int vertex) {
    Vertices vertices = mesh.vertices;
    for (int corner = mesh.firstCorner(vertex); corner != WorkMesh.NONE; corner = mesh.nextCorner(corner)) {
      int cell = mesh.cellOf(corner);
      if (mesh.quality(cell) < goodQuality || mesh.isLocked(mesh.cells, cell * mesh.corners)) {
        return true;
      }
      for (int i = 0; i < mesh.corners; i++) {
        int other = mesh.cells[cell * mesh.corners + i];
        if (other != vertex && !vertices.inBand(vertex, other)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Mends the star; with {@code resizing} false, by swaps and a move alone. */
  void take(int vertex, int sweep, boolean resizing) {
    for (int edit = 0; edit < MAX_EDITS && isNeeded(vertex); edit++) {
      star.gather(vertex);
      if (edit == 0) stats[4]++;
      long newKey = Vertices.scramble(mesh.vertices.ticket[vertex] + sweep * MAX_EDITS + edit) >>> 2 | 3L << 62;
      if (PRE >= 1 && swapper.swap()) {
        stats[2]++;
      } else if (resizing && resizer.collapse()) {
        resizings++; stats[0]++;
      } else if (resizing && resizer.split(newKey)) {
        resizings++; stats[1]++;
      } else if (PRE == 0 && swapper.swap()) {
        stats[2]++;
      } else if (resizer.unlock(newKey)) {
        resizings++;
      } else {
        if (smoother.smooth()) { edits++; stats[3]++; }
        return;
      }
      edits++;
    }
  }
}
