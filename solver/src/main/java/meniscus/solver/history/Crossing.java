package meniscus.solver.history;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.cross.CommonIntersection;
import meniscus.solver.cross.CrossPairing;
import meniscus.solver.fem.Broken;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;
import meniscus.solver.fem.Lagrange;
import meniscus.solver.monitor.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The way from an old mesh to the new one. Their overlap is found once, and only if it is needed.
 */
public final class Crossing {
  private final Calculus from;
  private final Calculus to;
  private final Monitor monitor;
  private final IdentityHashMap<double[], Broken> projections = new IdentityHashMap<>();
  private final IdentityHashMap<double[], RitzMap.Image> images = new IdentityHashMap<>();
  private @Nullable CrossPairing pairing;

  public Crossing(Calculus from, Calculus to, Monitor monitor) {
    this.from = from;
    this.to = to;
    this.monitor = monitor;
  }

  public boolean joins(Calculus old, Calculus next) {
    return from.mesh().equals(old.mesh()) && to.mesh().equals(next.mesh());
  }

  public boolean sameMesh() {
    return from.mesh().equals(to.mesh());
  }

  public boolean sameTopology() {
    return from.mesh().topology().equals(to.mesh().topology());
  }

  /** The L² projection of a physical field onto the new cells' polynomials of its degree. */
  public Broken project(Broken field) {
    if (sameMesh()) {
      return field;
    }
    int components = field.coefficients().components();
    double[] rows = field.coefficients().toRows();
    return to.broken(
        field.degree(),
        components,
        monitor.time(
            "overlap", () -> pairing().project(element(field.degree()), components, rows)));
  }

  /** A nodal vector of the old mesh. */
  record Nodal(double[] values, int components) {}

  /** Projects fields of one degree in one pass over the overlap, and remembers them. */
  void projectTogether(int degree, List<Nodal> fields) {
    Numbering nodes = from.mesh().topology().numbering(degree);
    List<Nodal> wanted =
        fields.stream().filter(field -> !projections.containsKey(field.values())).toList();
    if (wanted.isEmpty()) {
      return;
    }
    List<CellArray> parts =
        wanted.stream()
            .map(field -> Broken.of(nodes, field.values(), field.components()).coefficients())
            .toList();
    CellArray all = project(new Broken(degree, CellArray.join(parts))).coefficients();
    int first = 0;
    for (Nodal field : wanted) {
      projections.put(
          field.values(), new Broken(degree, all.components(first, field.components())));
      first += field.components();
    }
  }

  /** As {@link #project(Broken)}, of a nodal vector. */
  Broken projectNodal(double[] nodal, int degree, int components) {
    projectTogether(degree, List.of(new Nodal(nodal, components)));
    return Objects.requireNonNull(projections.get(nodal));
  }

  /** A continuous field near the old one, good enough to start an iteration from. */
  public double[] approximate(double[] nodal, int degree, int components) {
    return sameTopology()
        ? nodal
        : projectNodal(nodal, degree, components).toNodes(to.mesh().topology().numbering(degree));
  }

  /** The Ritz image of an old phase, computed once. */
  RitzMap.Image image(double[] phase, Supplier<RitzMap.Image> compute) {
    return images.computeIfAbsent(phase, unused -> compute.get());
  }

  /** a⟨∇f, ∇χ_i⟩ + b⟨f, χ_i⟩, exactly. */
  double[] energyLoad(double a, double b, double[] nodal) {
    double[] rows = from.nodes().toCells(nodal, 1);
    return to.nodes()
        .sumOverCells(
            monitor.time("overlap", () -> pairing().energyLoad(element(to.degree()), a, b, rows)),
            1);
  }

  /**
   * Values at the quadrature points, on the new mesh. Motion is the isometry (2.16a). A remeshing
   * projects them, and so loses some of their norm, except on the cells that it left alone.
   */
  CellArray carry(CellArray values) {
    if (sameMesh()) {
      return values;
    }
    if (sameTopology()) {
      return values.times(from.measures().times(to.inverseMeasures()).sqrt());
    }
    double[] rows = to.values(project(from.project(values, from.degree() + 1))).toRows();
    pairing().copyEqualCells(values.width(), values.toRows(), rows);
    return CellArray.fromRows(to.mesh().cellCount(), values.components(), values.size(), rows);
  }

  /** A carried field with the norm that it had: (2.16c). */
  CellArray withNormOf(Stored stored, CellArray carried) {
    if (sameTopology()) {
      return carried;
    }
    double normSquared = to.normSquared(carried);
    return normSquared > 0 ? carried.times(Math.sqrt(stored.normSquared() / normSquared)) : carried;
  }

  /** A nodal field of the old mesh, for the common intersection. */
  CommonIntersection.Source source(double[] nodal, int components) {
    return new CommonIntersection.Source(
        pairing(), element(from.degree()), components, from.nodes().toCells(nodal, components));
  }

  private Lagrange element(int degree) {
    return Lagrange.of(to.dim(), degree);
  }

  private CrossPairing pairing() {
    if (pairing == null) {
      pairing = monitor.time("overlap", () -> CrossPairing.between(to.mesh(), from.mesh()));
    }
    return pairing;
  }
}
