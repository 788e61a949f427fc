package meniscus.solver.adapt.remesh;

import java.util.Locale;
import meniscus.partition.mesh.Mesh;

/** A fingerprint of a mesh's vertex ids, coordinates and patches, the same on any partition. */
public final class MeshDigest {
  private MeshDigest() {}

  /** Sixteen hexadecimal digits: the sum of the cells' hashes. Collective. */
  public static String of(Mesh mesh) {
    int dim = mesh.dim();
    double[] corners = mesh.corners();
    long sum = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      long hash = 0;
      for (int corner = cell * (dim + 1); corner < (cell + 1) * (dim + 1); corner++) {
        hash = Vertices.scramble(hash ^ mesh.topology().cellVertexIds()[corner]);
        hash = Vertices.scramble(hash ^ mesh.topology().patches()[corner]);
        for (int axis = 0; axis < dim; axis++) {
          hash = Vertices.scramble(hash ^ Double.doubleToLongBits(corners[corner * dim + axis]));
        }
      }
      sum += hash;
    }
    long[] halves = mesh.comm().sum(new long[] {sum >>> 32, sum & 0xFFFFFFFFL});
    return String.format(Locale.ROOT, "%016x", (halves[0] << 32) + halves[1]);
  }
}
