package meniscus.benchmarks.remeshing;

import meniscus.partition.mesh.Box;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.adapt.metric.MetricField;

/** A test metric, and the box on which it is posed. */
enum AnalyticMetric {
  /** Thin cells along a circle of radius 0.4 about (0.3, 0.5), which the left wall cuts. */
  RING(new Box(new double[] {0, 0}, new double[] {1, 2}, new int[] {8, 8}, false)) {
    @Override
    double[] on(Mesh mesh, double coarsening) {
      double[] metric = new double[mesh.vertexCount() * 4];
      for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
        double x = mesh.coordinates()[2 * vertex] - 0.3;
        double y = mesh.coordinates()[2 * vertex + 1] - 0.5;
        double growth = 0.15 * Math.abs(Math.hypot(x, y) - 0.4);
        double radial = Math.pow(coarsening * Math.min(0.1, 6e-4 + growth), -2);
        double tangential = Math.pow(coarsening * Math.min(0.1, 0.008 + growth), -2);
        double angle = Math.atan2(y, x);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        metric[4 * vertex] = radial * cos * cos + tangential * sin * sin;
        metric[4 * vertex + 1] = (radial - tangential) * cos * sin;
        metric[4 * vertex + 2] = metric[4 * vertex + 1];
        metric[4 * vertex + 3] = radial * sin * sin + tangential * cos * cos;
      }
      return MetricField.graded(mesh, metric, 1.8);
    }
  },

  /** The linear metric on the unit cube, of the Unstructured Grid Adaptation Working Group. */
  CUBE(new Box(new double[] {0, 0, 0}, new double[] {1, 1, 1}, new int[] {4, 4, 4}, false)) {
    @Override
    double[] on(Mesh mesh, double coarsening) {
      double[] metric = new double[mesh.vertexCount() * 9];
      for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
        double height = 0.001 + 0.198 * Math.abs(mesh.coordinates()[3 * vertex + 2] - 0.5);
        metric[9 * vertex] = Math.pow(coarsening * 0.1, -2);
        metric[9 * vertex + 4] = metric[9 * vertex];
        metric[9 * vertex + 8] = Math.pow(coarsening * height, -2);
      }
      return metric;
    }
  };

  @SuppressWarnings("ImmutableEnumChecker") // nothing writes to a box's arrays
  final Box box;

  AnalyticMetric(Box box) {
    this.box = box;
  }

  /** The metric at a mesh's vertices, with all sizes multiplied by a factor. Collective. */
  abstract double[] on(Mesh mesh, double coarsening);
}
