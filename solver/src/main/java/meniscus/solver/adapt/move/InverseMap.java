package meniscus.solver.adapt.move;

import java.util.Arrays;
import meniscus.partition.mesh.Halo;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Simplex;

/**
 * The interpolation (5.6), for steps within a vertex's own cells: a shift in the reference mesh
 * points into one of them, and that cell's affine map turns it into a physical motion. So no point
 * is searched for on another rank.
 */
final class InverseMap {
  /** The share of the way across its cell that a vertex goes at most. */
  private static final double REACH = 0.5;

  private InverseMap() {}

  /** Collective. */
  static double[] motion(Mesh mesh, Mesh reference, double[] shifts) {
    int dim = mesh.dim();
    int corners = dim + 1;
    int[] cells = mesh.topology().cells();
    double[] x = new double[corners * dim];
    double[] xi = new double[corners * dim];
    double[] gradients = new double[corners * dim];
    double[] change = new double[corners];
    double[] fit = new double[mesh.vertexCount()];
    Arrays.fill(fit, Double.NEGATIVE_INFINITY);
    double[] motion = new double[shifts.length];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      mesh.corners(cell, x);
      reference.corners(cell, xi);
      Simplex.gradients(dim, xi, gradients);
      for (int own = 0; own < corners; own++) {
        int vertex = cells[cell * corners + own];
        // The shift points into the cell where no other barycentric coordinate falls.
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < corners; corner++) {
          change[corner] = 0;
          for (int axis = 0; axis < dim; axis++) {
            change[corner] += gradients[corner * dim + axis] * shifts[vertex * dim + axis];
          }
          least = corner == own ? least : Math.min(least, change[corner]);
        }
        if (least > fit[vertex]) {
          fit[vertex] = least;
          double damping = 1 / Math.sqrt(1 + change[own] * change[own] / (REACH * REACH));
          for (int axis = 0; axis < dim; axis++) {
            double sum = 0;
            for (int corner = 0; corner < corners; corner++) {
              sum += change[corner] * (x[corner * dim + axis] - x[own * dim + axis]);
            }
            motion[vertex * dim + axis] = damping * sum;
          }
        }
      }
    }
    return ofBestRank(mesh.topology().vertices().halo(), fit, motion, dim);
  }

  /** Where two ranks fit alike, the shift lies in a facet and their motions agree. */
  private static double[] ofBestRank(Halo halo, double[] fit, double[] motion, int dim) {
    double[] best = fit.clone();
    halo.max(best, 1);
    for (int i = 0; i < motion.length; i++) {
      motion[i] = fit[i / dim] == best[i / dim] ? motion[i] : Double.NEGATIVE_INFINITY;
    }
    halo.max(motion, dim);
    return motion;
  }
}
