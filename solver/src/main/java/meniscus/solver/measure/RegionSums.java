package meniscus.solver.measure;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import meniscus.partition.mesh.Simplex;
import meniscus.solver.fem.Lagrange;
import meniscus.solver.model.Fields;

/** The integrals behind a {@link Shape}, over one rank's cells. */
final class RegionSums {
  static final int VOLUME = 0;
  static final int CONTOUR = 1;

  /** Where ∫x starts; ∫u follows it. */
  static final int MOMENTS = 2;

  /** A phase below this is round-off about a contour that runs through the node. */
  private static final double ZERO = 1e-13;

  private static final ThreadLocal<Map<Lagrange, Bernstein>> BASES =
      ThreadLocal.withInitial(HashMap::new);

  private final Fields fields;
  private final int dim;
  private final Lagrange element;
  private final ContourExtents extents;
  private final double[] corners;
  private final double[] sums;

  RegionSums(Fields fields) {
    this.fields = fields;
    dim = fields.mesh().dim();
    element = Lagrange.of(dim, fields.nodes().degree());
    Bernstein basis = BASES.get().computeIfAbsent(element, e -> new Bernstein(e.dim(), e.degree()));
    extents = new ContourExtents(dim, basis);
    corners = new double[(dim + 1) * dim];
    sums = new double[MOMENTS + 2 * dim];
    addCells(new CutCell(element, basis, extents), basis.overshoot());
  }

  double[] sums() {
    return sums;
  }

  /** See {@link ContourExtents#farthest}. */
  double[] farthest() {
    return extents.farthest();
  }

  private void addCells(CutCell cut, double overshoot) {
    double[] means =
        Arrays.stream(element.mass()).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    int[] nodes = fields.nodes().cellNodes();
    double[] phase = new double[element.nodes()];
    for (int cell = 0; cell < fields.mesh().cellCount(); cell++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < phase.length; i++) {
        double value = fields.phase()[nodes[cell * phase.length + i]];
        phase[i] = Math.abs(value) < ZERO ? 0 : value;
        least = Math.min(least, phase[i]);
        most = Math.max(most, phase[i]);
      }
      double slack = overshoot * (most - least);
      if (!Double.isFinite(slack)) {
        Arrays.fill(sums, Double.NaN);
        return;
      }
      if (least - slack < 0) {
        fields.mesh().corners(cell, corners);
        if (most + slack < 0) {
          addRegion(cell, means);
        } else {
          cut.integrate(corners, phase);
          sums[CONTOUR] += cut.contour();
          addRegion(cell, cut.weights());
        }
      }
    }
  }

  private void addRegion(int cell, double[] weights) {
    double measure = Math.abs(Simplex.signedMeasure(dim, corners));
    int[] nodes = fields.nodes().cellNodes();
    for (int axis = 0; axis < dim; axis++) {
      double position = 0;
      double velocity = 0;
      for (int i = 0; i < weights.length; i++) {
        double[] node = element.node(i);
        for (int v = 0; v <= dim; v++) {
          position += weights[i] * node[v] * corners[v * dim + axis];
        }
        velocity += weights[i] * fields.velocity()[nodes[cell * weights.length + i] * dim + axis];
      }
      sums[MOMENTS + axis] += measure * position;
      sums[MOMENTS + dim + axis] += measure * velocity;
    }
    double share = 0;
    for (double weight : weights) {
      share += weight;
    }
    sums[VOLUME] += measure * share;
  }
}
