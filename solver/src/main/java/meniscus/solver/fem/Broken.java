package meniscus.solver.fem;

import meniscus.partition.mesh.Numbering;

/** A field that is a polynomial on each cell, given at the cell's Lagrange nodes; it may jump. */
public record Broken(int degree, CellArray coefficients) {
  /** A continuous field, from its nodal vector. */
  public static Broken of(Numbering nodes, double[] nodal, int components) {
    int size = nodes.nodesPerCell();
    int[] cellNodes = nodes.cellNodes();
    CellArray array = new CellArray(nodes.topology().cellCount(), components, size);
    for (int batch = 0; batch < array.batchCount(); batch++) {
      int first = batch * Lanes.COUNT;
      int lanes = Math.min(Lanes.COUNT, array.cells() - first);
      for (int row = 0; row < array.width(); row++) {
        double[] out = array.batch(batch)[row];
        int from = first * size + row % size;
        int component = row / size;
        for (int lane = 0; lane < lanes; lane++) {
          out[lane] = nodal[cellNodes[from + lane * size] * components + component];
        }
      }
    }
    return new Broken(nodes.degree(), array);
  }

  /** A consistent nodal vector that takes each node's value from one of its cells. Collective. */
  public double[] toNodes(Numbering nodes) {
    double[] nodal = nodes.fromCells(coefficients.toRows(), coefficients.components());
    nodes.halo().update(nodal, coefficients.components());
    return nodal;
  }

  public Broken times(double factor) {
    return new Broken(degree, coefficients.times(factor));
  }

  /** a·this + b·other, for fields of one degree. */
  public Broken combine(double a, double b, Broken other) {
    return new Broken(degree, coefficients.combine(a, b, other.coefficients));
  }
}
