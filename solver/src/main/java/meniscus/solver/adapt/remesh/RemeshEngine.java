package meniscus.solver.adapt.remesh;

import meniscus.partition.mesh.Mesh;
import meniscus.solver.model.AdaptSettings;

/**
 * Makes a mesh of the same domain, with the same walls, whose edges have unit length in a metric.
 */
public interface RemeshEngine {
  /**
   * Collective. The result is neither rebalanced nor accepted yet.
   *
   * @param metric consistent, {@code [vertex * dim * dim + a * dim + b]}, already bounded, graded
   *     and scaled
   */
  Remeshed remesh(Mesh mesh, double[] metric, AdaptSettings settings);
}
