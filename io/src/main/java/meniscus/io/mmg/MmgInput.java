package meniscus.io.mmg;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.Walls;

/**
 * Writes a mesh that is wholly on this rank, and its metric, as Mmg reads them. A wall facet's
 * reference is its patch plus one. Every border between patches is marked as a corner or a ridge,
 * or Mmg would round off the shallow ones. Items are in the order of the vertex ids.
 */
final class MmgInput {
  /** Ridges whose directions differ by more than this sine meet at a corner. */
  private static final double BEND = 1e-9;

  private final Mesh mesh;
  private final int dim;

  /** The local vertex of each number in the file, less one. */
  private final int[] order;

  /** Each holds vertex numbers and then a reference. */
  private final List<int[]> cells = new ArrayList<>();

  private final List<int[]> facets = new ArrayList<>();

  MmgInput(Mesh mesh) {
    this.mesh = mesh;
    dim = mesh.dim();
    long[] ids = mesh.topology().vertexIds();
    order =
        IntStream.range(0, ids.length)
            .boxed()
            .sorted(Comparator.comparingLong(vertex -> ids[vertex]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] numbers = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      numbers[order[i]] = i + 1;
    }
    double[] measures = mesh.signedMeasures();
    for (int cell = 0; cell < measures.length; cell++) {
      int first = cell * (dim + 1);
      int[] row = new int[dim + 2];
      Arrays.setAll(row, i -> i <= dim ? numbers[mesh.topology().cells()[first + i]] : 0);
      boolean negative = measures[cell] < 0;
      for (int opposite = 0; opposite <= dim; opposite++) {
        int patch = mesh.topology().patches()[first + opposite];
        if (patch != Walls.INTERIOR) {
          int[] facet = without(row, opposite);
          facet[dim] = patch + 1;
          facets.add(turnedIf(negative ^ (opposite % 2 == 1), facet));
        }
      }
      cells.add(turnedIf(negative, row));
    }
    cells.sort(Arrays::compare);
    facets.sort(Arrays::compare);
  }

  void writeMesh(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header() + "Vertices\n" + order.length + "\n");
      for (int vertex : order) {
        for (int axis = 0; axis < dim; axis++) {
          out.write(mesh.coordinates()[vertex * dim + axis] + " ");
        }
        out.write("0\n");
      }
      section(out, dim == 2 ? "Triangles" : "Tetrahedra", cells);
      section(out, dim == 2 ? "Edges" : "Triangles", facets);
      List<int[]> borders = borders();
      List<int[]> corners = dim == 2 ? borders : corners(borders);
      if (dim == 3) {
        section(out, "Edges", borders.stream().map(edge -> Arrays.copyOf(edge, 3)).toList());
        section(
            out,
            "Ridges",
            IntStream.rangeClosed(1, borders.size()).mapToObj(i -> new int[] {i}).toList());
      }
      section(out, "Corners", corners);
      section(out, "RequiredVertices", corners);
      out.write("End\n");
    }
  }

  /** Writes m11 m12 m22, and in 3D m13 m23 m33, for each vertex. */
  void writeMetric(Path file, double[] metric) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header() + "SolAtVertices\n" + order.length + "\n1 3\n");
      for (int vertex : order) {
        for (int a = 0; a < dim; a++) {
          for (int b = 0; b <= a; b++) {
            out.write(metric[(vertex * dim + a) * dim + b] + " ");
          }
        }
        out.write("\n");
      }
      out.write("End\n");
    }
  }

  private String header() {
    return "MeshVersionFormatted 2\nDimension " + dim + "\n";
  }

  /** The vertices (2D) or edges (3D) where the wall does not just go on in one patch. */
  private List<int[]> borders() {
    SortedMap<int[], List<Integer>> references = new TreeMap<>(Arrays::compare);
    for (int[] facet : facets) {
      for (int i = 0; i < dim; i++) {
        int[] rim = without(Arrays.copyOf(facet, dim), i);
        Arrays.sort(rim);
        references.computeIfAbsent(rim, key -> new ArrayList<>()).add(facet[dim]);
      }
    }
    return references.entrySet().stream()
        .filter(
            rim ->
                rim.getValue().size() != 2 || !rim.getValue().get(0).equals(rim.getValue().get(1)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The vertices where ridges end, branch or bend. */
  private List<int[]> corners(List<int[]> ridges) {
    SortedMap<Integer, List<Integer>> ends = new TreeMap<>();
    for (int[] ridge : ridges) {
      ends.computeIfAbsent(ridge[0], key -> new ArrayList<>()).add(ridge[1]);
      ends.computeIfAbsent(ridge[1], key -> new ArrayList<>()).add(ridge[0]);
    }
    return ends.entrySet().stream()
        .filter(at -> at.getValue().size() != 2 || bends(at.getKey(), at.getValue()))
        .map(at -> new int[] {at.getKey()})
        .toList();
  }

  private boolean bends(int number, List<Integer> ends) {
    double[] u = direction(number, ends.get(0));
    double[] v = direction(number, ends.get(1));
    return IntStream.range(0, dim).anyMatch(axis -> Math.abs(u[axis] + v[axis]) > BEND);
  }

  private double[] direction(int from, int to) {
    double[] x = mesh.coordinates();
    double[] edge = new double[dim];
    Arrays.setAll(edge, axis -> x[order[to - 1] * dim + axis] - x[order[from - 1] * dim + axis]);
    double length = Math.sqrt(Arrays.stream(edge).map(part -> part * part).sum());
    return Arrays.stream(edge).map(part -> part / length).toArray();
  }

  private static int[] without(int[] row, int place) {
    return IntStream.range(0, row.length).filter(i -> i != place).map(i -> row[i]).toArray();
  }

  private static int[] turnedIf(boolean turn, int[] row) {
    int[] turned = row.clone();
    turned[0] = row[turn ? 1 : 0];
    turned[1] = row[turn ? 0 : 1];
    return turned;
  }

  private static void section(Writer out, String keyword, List<int[]> rows) throws IOException {
    out.write(keyword + "\n" + rows.size() + "\n");
    for (int[] row : rows) {
      for (int entry : row) {
        out.write(entry + " ");
      }
      out.write("\n");
    }
  }
}
