package meniscus.partition.mesh;

/** The geometry of one triangle or tetrahedron, given as {@code corners[vertex * dim + axis]}. */
public final class Simplex {
  private Simplex() {}

  /** Area or volume; negative when the corners turn clockwise. */
  public static double signedMeasure(int dim, double[] x) {
    if (dim == 2) {
      return ((x[2] - x[0]) * (x[5] - x[1]) - (x[4] - x[0]) * (x[3] - x[1])) / 2;
    }
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += (x[3 + axis] - x[axis]) * cross(x, 2, 3, axis);
    }
    return sum / 6;
  }

  /**
   * Writes the gradients of the barycentric coordinates as {@code out[vertex * dim + axis]}.
   *
   * @return the signed measure
   */
  public static double gradients(int dim, double[] x, double[] out) {
    double measure = signedMeasure(dim, x);
    if (dim == 2) {
      double scale = 1 / (2 * measure);
      out[2] = (x[5] - x[1]) * scale;
      out[3] = (x[0] - x[4]) * scale;
      out[4] = (x[1] - x[3]) * scale;
      out[5] = (x[2] - x[0]) * scale;
      out[0] = -out[2] - out[4];
      out[1] = -out[3] - out[5];
      return measure;
    }
    double scale = 1 / (6 * measure);
    for (int axis = 0; axis < 3; axis++) {
      out[3 + axis] = cross(x, 2, 3, axis) * scale;
      out[6 + axis] = cross(x, 3, 1, axis) * scale;
      out[9 + axis] = cross(x, 1, 2, axis) * scale;
      out[axis] = -out[3 + axis] - out[6 + axis] - out[9 + axis];
    }
    return measure;
  }

  /**
   * Writes the outward unit normal of the facet opposite a vertex, from the facet's corners alone.
   *
   * @return the facet's length or area
   */
  public static double facetNormal(int dim, double[] x, int opposite, double[] normal) {
    int a = (opposite + 1) % (dim + 1) * dim;
    int b = (opposite + 2) % (dim + 1) * dim;
    int c = (opposite + 3) % (dim + 1) * dim;
    double squared = 0;
    double outward = 0;
    for (int axis = 0; axis < dim; axis++) {
      int i = (axis + 1) % dim;
      int j = (axis + 2) % dim;
      normal[axis] =
          dim == 2
              ? (x[b + i] - x[a + i]) * (1 - 2 * axis)
              : ((x[b + i] - x[a + i]) * (x[c + j] - x[a + j])
                      - (x[b + j] - x[a + j]) * (x[c + i] - x[a + i]))
                  / 2;
      squared += normal[axis] * normal[axis];
      outward += normal[axis] * (x[a + axis] - x[opposite * dim + axis]);
    }
    double measure = Math.sqrt(squared);
    for (int axis = 0; axis < dim; axis++) {
      normal[axis] /= Math.copySign(measure, outward);
    }
    return measure;
  }

  /** One component of (x_u − x_0) × (x_v − x_0). */
  private static double cross(double[] x, int u, int v, int axis) {
    int i = axis == 2 ? 0 : axis + 1;
    int j = axis == 0 ? 2 : axis - 1;
    return (x[3 * u + i] - x[i]) * (x[3 * v + j] - x[j])
        - (x[3 * u + j] - x[j]) * (x[3 * v + i] - x[i]);
  }
}
