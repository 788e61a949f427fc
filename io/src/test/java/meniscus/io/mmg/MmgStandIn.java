package meniscus.io.mmg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import meniscus.partition.mesh.Simplex;

/**
 * A program with Mmg's command line and files. It refuses input that breaks Mmg's rules, splits
 * each cell at its centroid, and prints 15 digits. Its first argument names a way to misbehave.
 */
final class MmgStandIn {
  private MmgStandIn() {}

  public static void main(String[] arguments) throws IOException {
    String behaviour = arguments[0];
    Map<String, String> flags = new HashMap<>();
    for (int i = 1; i < arguments.length; i += 2) {
      flags.put(arguments[i], arguments[i + 1]);
    }
    require(
        flags.keySet().containsAll(List.of("-in", "-met", "-out", "-hgrad", "-hausd")), "flags");
    if (behaviour.equals("silent")) {
      System.out.println("  ** in.sol  NOT FOUND.");
      return;
    }
    List<String> mesh = Files.readAllLines(Path.of(flags.get("-in")));
    require(mesh.get(0).equals("MeshVersionFormatted 2"), "version");
    int dim = Integer.parseInt(mesh.get(1).substring("Dimension ".length()));
    List<double[]> vertices = section(mesh, "Vertices", 0);
    checkMetric(flags, dim, vertices.size());
    require(section(mesh, "Corners", 0).size() == 1 << dim, "corners");
    String cellWord = dim == 2 ? "Triangles" : "Tetrahedra";
    String facetWord = dim == 2 ? "Edges" : "Triangles";
    List<double[]> cells = split(dim, vertices, section(mesh, cellWord, 0));
    List<double[]> facets = section(mesh, facetWord, 0);
    if (behaviour.equals("drift")) {
      vertices.get(0)[0] -= 1e-4;
    } else if (behaviour.equals("unlabelled")) {
      facets.remove(0);
    }
    String text =
        mesh.get(0)
            + "\n"
            + mesh.get(1)
            + "\n"
            + print("Vertices", vertices)
            + print(cellWord, cells)
            + print(facetWord, facets)
            + "End\n";
    Files.writeString(
        Path.of(flags.get("-out")),
        behaviour.equals("truncated") ? text.substring(0, text.length() / 2) : text);
    require(!behaviour.equals("unfinished"), "unable to split");
  }

  /** The tests' metric has distinct entries, which ascend in Mmg's order off the diagonal. */
  private static void checkMetric(Map<String, String> flags, int dim, int vertices)
      throws IOException {
    List<String> lines = Files.readAllLines(Path.of(flags.get("-met")));
    require(lines.get(lines.indexOf("SolAtVertices") + 2).equals("1 3"), "solution type");
    List<double[]> tensors = section(lines, "SolAtVertices", 1);
    require(tensors.size() == vertices, "solution count");
    double least = Math.pow(Double.parseDouble(flags.get("-hmax")), -2);
    double most = Math.pow(Double.parseDouble(flags.get("-hmin")), -2);
    for (double[] m : tensors) {
      require(m.length == 3 * (dim - 1) && least < m[0] && m[0] < most, "bounds");
      require(m[1] < m[0] && m[0] < m[2], "order");
      require(dim == 2 || (m[1] < m[3] && m[3] < m[4] && m[4] < m[2] && m[2] < m[5]), "order");
    }
  }

  private static List<double[]> split(int dim, List<double[]> vertices, List<double[]> cells) {
    List<double[]> parts = new ArrayList<>();
    for (double[] cell : cells) {
      double[] x = new double[(dim + 1) * dim];
      double[] centroid = new double[dim + 1];
      for (int i = 0; i < x.length; i++) {
        x[i] = vertices.get((int) cell[i / dim] - 1)[i % dim];
        centroid[i % dim] += x[i] / (dim + 1);
      }
      require(Simplex.signedMeasure(dim, x) > 0, "orientation");
      vertices.add(centroid);
      for (int corner = 0; corner <= dim; corner++) {
        parts.add(cell.clone());
        parts.get(parts.size() - 1)[corner] = vertices.size();
      }
    }
    return parts;
  }

  private static List<double[]> section(List<String> lines, String keyword, int skipped) {
    int at = lines.indexOf(keyword) + 1;
    List<double[]> rows = new ArrayList<>();
    for (int i = 1; i <= Integer.parseInt(lines.get(at)); i++) {
      rows.add(
          Arrays.stream(lines.get(at + skipped + i).split(" "))
              .mapToDouble(Double::parseDouble)
              .toArray());
    }
    return rows;
  }

  private static String print(String keyword, List<double[]> rows) {
    StringBuilder text = new StringBuilder("\n" + keyword + "\n" + rows.size() + "\n");
    for (double[] row : rows) {
      for (double entry : row) {
        text.append(
            entry == Math.rint(entry)
                ? Long.toString((long) entry)
                : String.format(Locale.ROOT, "%.15g", entry));
        text.append(' ');
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      System.out.println("  ## Error: " + what);
      System.exit(1);
    }
  }
}
