package meniscus.io.mesh;

import java.util.Arrays;
import java.util.List;
import meniscus.io.InputException;
import meniscus.partition.mesh.Doubles;
import meniscus.partition.mesh.Ints;
import meniscus.partition.mesh.LongIndex;
import meniscus.partition.mesh.Longs;
import meniscus.partition.mesh.Simplex;
import meniscus.partition.mesh.TupleIndex;
import meniscus.partition.mesh.WholeMesh;

/** Makes a mesh of the elements of a draft's highest dimension, and of the nodes that they use. */
final class Assembly {
  /** How far from a plane z = constant a triangle mesh may lie, over its size. */
  private static final double FLATNESS = 1e-9;

  private final Draft draft;
  private final String source;
  private final int dim;

  /** The corners of the cells, as nodes of the draft. */
  private final Ints corners = new Ints();

  private final Longs numbers = new Longs();
  private final Ints groups = new Ints();
  private final TupleIndex distinct;

  Assembly(Draft draft, String source) {
    this.draft = draft;
    this.source = source;
    dim = draft.elements(Shape.TETRAHEDRON).numbers().size() > 0 ? 3 : 2;
    distinct = new TupleIndex(dim + 1, 16);
  }

  MeshFile meshFile() {
    addCells(dim == 3 ? Shape.TETRAHEDRON : Shape.TRIANGLE);
    if (dim == 2) {
      addCells(Shape.QUADRILATERAL);
    }
    if (numbers.size() == 0) {
      throw error(
          "there are no triangles or tetrahedra; where there are physical groups Gmsh saves only"
              + " those, so add a Physical Surface (2D) or a Physical Volume (3D)");
    }
    int[] vertexOfNode = new int[draft.nodeTags.size()];
    double[] coordinates = usedCoordinates(vertexOfNode);
    int[] cells = Arrays.stream(corners.toArray()).map(node -> vertexOfNode[node]).toArray();
    WholeMesh bare = new WholeMesh(dim, coordinates, cells, new int[cells.length], List.of());
    int[] neighbours = new Conformity(bare, numbers, source).neighbours();
    return new BoundaryGroups(draft, vertexOfNode, bare, neighbours).labelled(source);
  }

  private void addCells(Shape shape) {
    Draft.Elements list = draft.elements(shape);
    int[] nodes = new int[shape.corners];
    for (int element = 0; element < list.numbers().size(); element++) {
      long number = list.numbers().get(element);
      for (int corner = 0; corner < nodes.length; corner++) {
        long tag = list.tags().get(element * nodes.length + corner);
        nodes[corner] = draft.nodeTags.find(tag);
        if (nodes[corner] == LongIndex.ABSENT) {
          throw error("cell " + number + " uses node " + tag + ", which the file does not define");
        }
      }
      if (shape == Shape.QUADRILATERAL) {
        split(nodes, number, list.groups().get(element));
      } else {
        addCell(nodes, number, list.groups().get(element));
      }
    }
  }

  /** Cuts along the first diagonal unless the other is clearly better, as in a dart. */
  private void split(int[] quad, long number, int group) {
    draft.warnings.add("each quadrilateral is split into two triangles");
    double first = area(quad[0], quad[1], quad[2]) * area(quad[0], quad[2], quad[3]);
    double second = area(quad[1], quad[2], quad[3]) * area(quad[1], quad[3], quad[0]);
    int from = second > 1.01 * first ? 1 : 0;
    addCell(new int[] {quad[from], quad[from + 1], quad[from + 2]}, number, group);
    addCell(new int[] {quad[from], quad[from + 2], quad[(from + 3) % 4]}, number, group);
  }

  private double area(int a, int b, int c) {
    return Simplex.signedMeasure(
        2, new double[] {x(a, 0), x(a, 1), x(b, 0), x(b, 1), x(c, 0), x(c, 1)});
  }

  private double x(int node, int axis) {
    return draft.coordinates.get(3 * node + axis);
  }

  private void addCell(int[] nodes, long number, int group) {
    int[] sorted = nodes.clone();
    Arrays.sort(sorted);
    int cell = distinct.add(sorted);
    if (cell == numbers.size()) {
      Arrays.stream(nodes).forEach(corners::add);
      numbers.add(number);
      groups.add(group);
    } else if (!draft.repeatsCells || groups.get(cell) == group) {
      throw error("cell " + number + " is a duplicate of cell " + numbers.get(cell));
    }
  }

  /** Numbers the used nodes in the file's order; the others get {@link LongIndex#ABSENT}. */
  private double[] usedCoordinates(int[] vertexOfNode) {
    Arrays.fill(vertexOfNode, LongIndex.ABSENT);
    int origin = corners.get(0);
    double size = 0;
    for (int i = 0; i < corners.size(); i++) {
      int node = corners.get(i);
      vertexOfNode[node] = 0;
      size =
          Math.max(size, Math.abs(x(node, 0) - x(origin, 0)) + Math.abs(x(node, 1) - x(origin, 1)));
    }
    Doubles coordinates = new Doubles();
    for (int node = 0; node < vertexOfNode.length; node++) {
      if (vertexOfNode[node] == LongIndex.ABSENT) {
        continue;
      }
      if (dim == 2 && Math.abs(x(node, 2) - x(origin, 2)) > FLATNESS * size) {
        throw error(
            "there are no tetrahedra, and node "
                + draft.nodeTags.key(node)
                + " is off the others' plane z = constant; draw a 2D mesh in the x-y plane, or for 3D"
                + " mesh the volume (gmsh -3, with a Physical Volume)");
      }
      vertexOfNode[node] = coordinates.size() / dim;
      for (int axis = 0; axis < dim; axis++) {
        coordinates.add(x(node, axis));
      }
    }
    return coordinates.toArray();
  }

  private InputException error(String message) {
    return new InputException(source + ": " + message);
  }
}
