package meniscus.partition.mesh;

import java.util.Arrays;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import meniscus.partition.comm.Comm;

/**
 * A mesh with named rows of numbers for each cell, and named scalars that all ranks agree on. In
 * this form data migrates between ranks and goes into a checkpoint.
 */
public record MeshData(
    Mesh mesh, SortedMap<String, Rows> fields, SortedMap<String, Double> scalars) {
  /** One row of the given width for each local cell. */
  public record Rows(int width, double[] values) {}

  public static MeshData empty(Mesh mesh) {
    return new MeshData(mesh, new TreeMap<>(), new TreeMap<>());
  }

  /** A copy with a field added or replaced. */
  public MeshData with(String name, int width, double[] values) {
    SortedMap<String, Rows> more = new TreeMap<>(fields);
    more.put(name, new Rows(width, values));
    return new MeshData(mesh, more, scalars);
  }

  /** A copy without a field. */
  public MeshData without(String name) {
    SortedMap<String, Rows> fewer = new TreeMap<>(fields);
    fewer.remove(name);
    return new MeshData(mesh, fewer, scalars);
  }

  /** A copy with a scalar added or replaced. */
  public MeshData with(String name, double value) {
    SortedMap<String, Double> more = new TreeMap<>(scalars);
    more.put(name, value);
    return new MeshData(mesh, fields, more);
  }

  public double[] field(String name) {
    return Objects.requireNonNull(fields.get(name), () -> "no field named " + name).values();
  }

  public double scalar(String name) {
    return Objects.requireNonNull(scalars.get(name), () -> "no scalar named " + name);
  }

  /** Sends each cell with its rows to the given rank. Collective. */
  public MeshData migrate(int[] destinations) {
    Comm comm = mesh.comm();
    Topology topology = mesh.topology();
    int corners = mesh.dim() + 1;
    Longs[] sent = Longs.forRanks(comm.size());
    for (int corner = 0; corner < destinations.length * corners; corner++) {
      sent[destinations[corner / corners]].add(topology.cellVertexIds()[corner]);
      sent[destinations[corner / corners]].add(topology.patches()[corner]);
    }
    long[] pairs =
        Arrays.stream(comm.exchange(Longs.toArrays(sent))).flatMapToLong(Arrays::stream).toArray();
    long[] ids = new long[pairs.length / 2];
    int[] patches = new int[ids.length];
    Arrays.setAll(ids, corner -> pairs[2 * corner]);
    Arrays.setAll(patches, corner -> (int) pairs[2 * corner + 1]);
    Rows places = send(new Rows(corners * mesh.dim(), mesh.corners()), destinations);
    Mesh moved = Mesh.of(new Topology(comm, mesh.walls(), ids, patches), places.values());
    SortedMap<String, Rows> arrived = new TreeMap<>();
    fields.forEach((name, rows) -> arrived.put(name, send(rows, destinations)));
    return new MeshData(moved, arrived, scalars);
  }

  /** The same cells in the order of their nodes, so that assembly stays in cache. Collective. */
  public MeshData sorted() {
    Topology old = mesh.topology();
    int corners = mesh.dim() + 1;
    int[] order = old.sweep();
    long[] ids = new long[order.length * corners];
    int[] patches = new int[ids.length];
    Arrays.setAll(ids, i -> old.cellVertexIds()[order[i / corners] * corners + i % corners]);
    Arrays.setAll(patches, i -> old.patches()[order[i / corners] * corners + i % corners]);
    Rows places = reordered(new Rows(corners * mesh.dim(), mesh.corners()), order);
    Topology topology = new Topology(mesh.comm(), mesh.walls(), ids, patches, true);
    SortedMap<String, Rows> sorted = new TreeMap<>();
    fields.forEach((name, rows) -> sorted.put(name, reordered(rows, order)));
    return new MeshData(Mesh.of(topology, places.values()), sorted, scalars);
  }

  private static Rows reordered(Rows rows, int[] order) {
    int width = rows.width();
    double[] values = new double[order.length * width];
    for (int cell = 0; cell < order.length; cell++) {
      System.arraycopy(rows.values(), order[cell] * width, values, cell * width, width);
    }
    return new Rows(width, values);
  }

  private Rows send(Rows rows, int[] destinations) {
    Doubles[] sent = Doubles.forRanks(mesh.comm().size());
    for (int cell = 0; cell < destinations.length; cell++) {
      sent[destinations[cell]].add(rows.values(), cell * rows.width(), rows.width());
    }
    Doubles arrived = new Doubles();
    for (double[] part : mesh.comm().exchange(Doubles.toArrays(sent))) {
      arrived.add(part, 0, part.length);
    }
    return new Rows(rows.width(), arrived.toArray());
  }
}
