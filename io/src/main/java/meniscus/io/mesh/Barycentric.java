package meniscus.io.mesh;

/** Locates a point against one simplex. */
public final class Barycentric {
  private Barycentric() {}

  /**
   * Whether no barycentric coordinate of the point at {@code points[from]} is below −slack.
   *
   * @param gradients as {@link meniscus.partition.mesh.Simplex#gradients} gives them for the
   *     corners
   */
  public static boolean inside(
      double[] corners, double[] gradients, double[] points, int from, double slack) {
    int dim = corners.length == 6 ? 2 : 3;
    for (int corner = 0; corner <= dim; corner++) {
      double coordinate = corner == 0 ? 1 : 0;
      for (int axis = 0; axis < dim; axis++) {
        coordinate += gradients[corner * dim + axis] * (points[from + axis] - corners[axis]);
      }
      if (coordinate < -slack) {
        return false;
      }
    }
    return true;
  }
}
