package meniscus.partition.mesh;

import java.util.Arrays;
import meniscus.partition.comm.Comm;

/**
 * A rank's part of a mesh of triangles or tetrahedra: a topology, and a place for each vertex. It
 * is immutable. Cells come in both orientations, as their vertices are ordered by id.
 */
public final class Mesh {
  private final Topology topology;
  private final double[] coordinates;

  /** Takes over the consistent nodal vector {@code coordinates[vertex * dim + axis]}. */
  public Mesh(Topology topology, double[] coordinates) {
    this.topology = topology;
    this.coordinates = coordinates;
  }

  /** The inverse of {@link #corners()}. */
  public static Mesh of(Topology topology, double[] corners) {
    int dim = topology.dim();
    double[] coordinates = new double[topology.vertices().count() * dim];
    int[] cells = topology.cells();
    for (int corner = 0; corner < cells.length; corner++) {
      System.arraycopy(corners, corner * dim, coordinates, cells[corner] * dim, dim);
    }
    return new Mesh(topology, coordinates);
  }

  public Topology topology() {
    return topology;
  }

  public Comm comm() {
    return topology.comm();
  }

  public Walls walls() {
    return topology.walls();
  }

  public int dim() {
    return topology.dim();
  }

  public int cellCount() {
    return topology.cellCount();
  }

  public int vertexCount() {
    return topology.vertices().count();
  }

  /** {@code [vertex * dim + axis]}; must not be changed. */
  public double[] coordinates() {
    return coordinates;
  }

  /** The same topology with its vertices elsewhere. */
  public Mesh movedTo(double[] newCoordinates) {
    return new Mesh(topology, newCoordinates);
  }

  /** Writes a cell's {@code out[corner * dim + axis]}. */
  public void corners(int cell, double[] out) {
    int dim = dim();
    int[] cells = topology.cells();
    for (int corner = 0; corner <= dim; corner++) {
      int from = cells[cell * (dim + 1) + corner] * dim;
      for (int axis = 0; axis < dim; axis++) {
        out[corner * dim + axis] = coordinates[from + axis];
      }
    }
  }

  /** The corners of all cells, {@code [(cell * (dim + 1) + corner) * dim + axis]}. */
  public double[] corners() {
    int dim = dim();
    int[] cells = topology.cells();
    double[] corners = new double[cells.length * dim];
    for (int corner = 0; corner < cells.length; corner++) {
      System.arraycopy(coordinates, cells[corner] * dim, corners, corner * dim, dim);
    }
    return corners;
  }

  /** The area or volume of each cell, with the sign of its orientation. */
  public double[] signedMeasures() {
    double[] measures = new double[cellCount()];
    double[] x = new double[(dim() + 1) * dim()];
    for (int cell = 0; cell < measures.length; cell++) {
      corners(cell, x);
      measures[cell] = Simplex.signedMeasure(dim(), x);
    }
    return measures;
  }

  /** The area or volume of the domain. Collective. */
  public double measure() {
    return comm().sum(Arrays.stream(signedMeasures()).map(Math::abs).sum());
  }

  /** Where the Lagrange nodes of a degree lie, {@code [node * dim + axis]}. */
  public double[] nodeCoordinates(int degree) {
    int dim = dim();
    Numbering numbering = topology.numbering(degree);
    int[][] nodes = SimplexNodes.of(dim, degree);
    double[] places = new double[numbering.count() * dim];
    double[] x = new double[(dim + 1) * dim];
    for (int cell = 0; cell < cellCount(); cell++) {
      corners(cell, x);
      for (int i = 0; i < nodes.length; i++) {
        for (int axis = 0; axis < dim; axis++) {
          double sum = 0;
          for (int corner = 0; corner <= dim; corner++) {
            sum += (double) nodes[i][corner] / degree * x[corner * dim + axis];
          }
          places[numbering.cellNodes()[cell * nodes.length + i] * dim + axis] = sum;
        }
      }
    }
    return places;
  }
}
