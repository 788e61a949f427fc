package meniscus.partition.overlap;

/**
 * A convex part of the reference simplex, in its coordinates ξ_a = λ_(a+1), cut down by planes.
 *
 * <p>Each cut decides once for each vertex which side it is on, and all else follows from those
 * signs. So slivers and ties give a closed boundary, and a wrong sign costs only the measure within
 * round-off of the plane. Working in the cell's own coordinates removes its size and anisotropy.
 */
public abstract sealed class Polytope permits Polygon, Polyhedron {
  /** The stride of {@link #points} and of {@link #simplices}, in any dimension. */
  public static final int STRIDE = 4;

  static final int MAX_VERTICES = 64;

  /** The label of the reference simplex's own facets; a cut is labelled with its bit. */
  static final int UNCUT = 0;

  /** Distances below this, relative to the plane's values at the corners, are ties. */
  private static final double TIE = 0x1p-52;

  final int dim;
  // Three coordinates, the third zero in 2D, and the distance from the plane of the current cut.
  final double[] points = new double[MAX_VERTICES * STRIDE];
  final int[] simplices = new int[2 * MAX_VERTICES * STRIDE];
  final double[] measures = new double[2 * MAX_VERTICES];
  // The vertices in use, as bits.
  long alive;
  int simplexCount;

  Polytope(int dim) {
    this.dim = dim;
  }

  /** A workspace, to be {@link #reset} before its first use. */
  public static Polytope of(int dim) {
    return dim == 2 ? new Polygon() : new Polyhedron();
  }

  /** Becomes the whole reference simplex. */
  public abstract void reset();

  /** Becomes a copy of another of the same dimension, without its triangulation. */
  public abstract void copy(Polytope other);

  /**
   * Keeps the part inside a simplex, given as {@link Pieces#map} from {@code map[from]}.
   *
   * @return false if nothing is left; the polytope is then undefined
   */
  public final boolean clip(double[] map, int from) {
    for (int facet = 0; facet <= dim; facet++) {
      int at = from + facet * (dim + 1);
      double a = map[at];
      double b = map[at + 1];
      double c = map[at + 2];
      double d = dim == 2 ? a : map[at + 3];
      if ((a < 0 || b < 0 || c < 0 || d < 0) && !keepPositive(a, b, c, d, 1 << facet)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Splits into simplices that all start at one vertex. Those on one face follow each other, and in
   * 3D share their second vertex too.
   *
   * @return the measure, as a share of the reference simplex
   */
  public abstract double triangulate();

  /** The number of simplices of the last triangulation. */
  public final int simplexCount() {
    return simplexCount;
  }

  /** At {@code [simplex * STRIDE + corner]}: where that corner starts in {@link #points}. */
  public final int[] simplices() {
    return simplices;
  }

  /** A simplex's share of the reference simplex; round-off can make it slightly negative. */
  public final double measure(int simplex) {
    return measures[simplex];
  }

  /** The vertices' coordinates: three each, the third zero in 2D. */
  public final double[] points() {
    return points;
  }

  /** The facets of the clipping simplex that bound the last triangulation, as bits. */
  abstract int cuts();

  /** Removes some of the vertices, and closes the boundary with a face of the given label. */
  abstract void cut(long outside, int label);

  /** Adds the vertex where the plane meets the edge from a kept vertex to a removed one. */
  final int crossing(int kept, int removed) {
    int vertex = Long.numberOfTrailingZeros(~alive);
    alive |= 1L << vertex;
    double[] x = points;
    int a = kept * STRIDE;
    int b = removed * STRIDE;
    double t = x[a + 3] / (x[a + 3] - x[b + 3]);
    x[vertex * STRIDE] = x[a] + t * (x[b] - x[a]);
    x[vertex * STRIDE + 1] = x[a + 1] + t * (x[b + 1] - x[a + 1]);
    x[vertex * STRIDE + 2] = x[a + 2] + t * (x[b + 2] - x[a + 2]);
    return vertex;
  }

  /** Cuts with the affine function that has the given values at the reference corners. */
  private boolean keepPositive(double a, double b, double c, double d, int label) {
    double tie = TIE * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d));
    double[] x = points;
    long outside = 0;
    long inside = 0;
    for (long rest = alive; rest != 0; rest &= rest - 1) {
      int vertex = Long.numberOfTrailingZeros(rest);
      int at = vertex * STRIDE;
      double distance = a + (b - a) * x[at] + (c - a) * x[at + 1] + (d - a) * x[at + 2];
      x[at + 3] = Math.abs(distance) <= tie ? 0 : distance;
      // Sign bits, as the sides are too irregular for branch prediction.
      outside |= (Double.doubleToRawLongBits(distance + tie) >>> 63) << vertex;
      inside |= Double.doubleToRawLongBits(tie - distance) >>> 63;
    }
    if (outside == 0) {
      return true;
    }
    if (inside == 0) {
      return false;
    }
    cut(outside, label);
    alive &= ~outside;
    return true;
  }
}
