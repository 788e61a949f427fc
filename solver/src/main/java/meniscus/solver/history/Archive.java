package meniscus.solver.history;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.adapt.AdaptState;
import meniscus.solver.fem.Calculus;
import meniscus.solver.fem.CellArray;

/**
 * The two live levels as rows on cells and named scalars, which any partition can take back. There
 * is one entry for each topology, newest first; the earlier level's names begin with "earlier_".
 */
public record Archive(State earlier, Level current) {
  private static final String EARLIER = "earlier_";
  private static final String ADAPT = "adapt_";

  public List<MeshData> save() {
    Calculus calculus = current.state().calculus();
    MeshData data = put(MeshData.empty(calculus.mesh()), "", current.state());
    data = put(data, "chemical_potential", calculus.nodes(), current.potential(), 1);
    data = put(data, "pressure", calculus.pressureNodes(), current.pressure(), 1);
    data = put(put(data, current.memory()), current.adaptation());
    data = Scalars.put(Scalars.put(data, current.ledger()), current.diagnostics());
    if (!earlier.mesh().topology().equals(calculus.mesh().topology())) {
      return List.of(data, put(MeshData.empty(earlier.mesh()), EARLIER, earlier));
    }
    return List.of(put(putPlaces(data, "earlier_corners", earlier.mesh()), EARLIER, earlier));
  }

  /** The inverse of {@link #save}, after any migration. Collective. */
  public static Archive restore(List<MeshData> saved, int degree) {
    MeshData data = saved.get(0);
    Calculus calculus = new Calculus(data.mesh(), degree);
    MeshData older = saved.get(saved.size() - 1);
    Mesh earlierMesh = saved.size() == 1 ? places(data, "earlier_corners") : older.mesh();
    Level level =
        new Level(
            state(data, "", calculus),
            calculus.nodes().fromCells(data.field("chemical_potential"), 1),
            calculus.pressureNodes().fromCells(data.field("pressure"), 1),
            memory(data, calculus),
            adaptation(data),
            Scalars.ledger(data),
            Scalars.diagnostics(data));
    return new Archive(
        state(
            older,
            EARLIER,
            earlierMesh.equals(data.mesh()) ? calculus : new Calculus(earlierMesh, degree)),
        level);
  }

  private static MeshData put(MeshData data, String prefix, State state) {
    Numbering nodes = state.calculus().nodes();
    return put(
            put(data, prefix + "phase", nodes, state.phase(), 1),
            prefix + "velocity",
            nodes,
            state.velocity(),
            state.mesh().dim())
        .with(prefix + "r", state.r())
        .with(prefix + "q", state.q())
        .with(prefix + "phase_norm", state.phaseNorm())
        .with(prefix + "mass", state.mass())
        .with(prefix + "expected_mass", state.expectedMass());
  }

  private static MeshData put(MeshData data, Memory memory) {
    MeshData result =
        put(put(data, "g0", memory.g0()), "g1", memory.g1())
            .with("phase_cross", memory.phaseCross());
    if (memory.xi().isPresent()) {
      result = put(result, "xi", memory.xi().get());
    }
    if (memory.displacement().isPresent()) {
      CellArray moved = memory.displacement().get().coefficients();
      result = result.with("displacement", moved.width(), moved.toRows());
    }
    return result;
  }

  private static MeshData put(MeshData data, AdaptState adaptation) {
    MeshData result = putPlaces(data, "reference_corners", adaptation.reference());
    for (Map.Entry<String, MeshData.Rows> field : adaptation.memory().fields().entrySet()) {
      result =
          result.with(ADAPT + field.getKey(), field.getValue().width(), field.getValue().values());
    }
    for (Map.Entry<String, Double> scalar : adaptation.memory().scalars().entrySet()) {
      result = result.with(ADAPT + scalar.getKey(), scalar.getValue());
    }
    return result;
  }

  private static MeshData put(MeshData data, String name, Stored stored) {
    return data.with(name, stored.values().width(), stored.values().toRows())
        .with(name + "_norm", stored.normSquared());
  }

  private static MeshData put(
      MeshData data, String name, Numbering nodes, double[] nodal, int width) {
    return data.with(name, width * nodes.nodesPerCell(), nodes.toCells(nodal, width));
  }

  /** Another mesh of the same topology; nothing is written for the mesh itself. */
  private static MeshData putPlaces(MeshData data, String name, Mesh mesh) {
    return mesh.equals(data.mesh())
        ? data
        : data.with(name, (mesh.dim() + 1) * mesh.dim(), mesh.corners());
  }

  private static Mesh places(MeshData data, String name) {
    return data.fields().containsKey(name)
        ? Mesh.of(data.mesh().topology(), data.field(name))
        : data.mesh();
  }

  private static State state(MeshData data, String prefix, Calculus calculus) {
    return new State(
        calculus,
        calculus.nodes().fromCells(data.field(prefix + "phase"), 1),
        calculus.nodes().fromCells(data.field(prefix + "velocity"), calculus.dim()),
        data.scalar(prefix + "r"),
        data.scalar(prefix + "q"),
        data.scalar(prefix + "phase_norm"),
        data.scalar(prefix + "mass"),
        data.scalar(prefix + "expected_mass"));
  }

  private static Memory memory(MeshData data, Calculus calculus) {
    Function<String, Stored> stored =
        name ->
            new Stored(
                CellArray.fromRows(
                    data.mesh().cellCount(), calculus.dim(), calculus.points(), data.field(name)),
                data.scalar(name + "_norm"));
    Set<String> names = data.fields().keySet();
    return new Memory(
        stored.apply("g0"),
        stored.apply("g1"),
        Optional.of("xi").filter(names::contains).map(stored),
        Optional.of("displacement")
            .filter(names::contains)
            .map(name -> calculus.broken(1, calculus.dim(), data.field(name))),
        data.scalar("phase_cross"));
  }

  private static AdaptState adaptation(MeshData data) {
    MeshData memory =
        new MeshData(data.mesh(), adaptationsOwn(data.fields()), adaptationsOwn(data.scalars()));
    return new AdaptState(data.mesh(), places(data, "reference_corners"), memory);
  }

  private static <T> SortedMap<String, T> adaptationsOwn(Map<String, T> all) {
    SortedMap<String, T> own = new TreeMap<>();
    all.forEach(
        (name, value) -> {
          if (name.startsWith(ADAPT)) {
            own.put(name.substring(ADAPT.length()), value);
          }
        });
    return own;
  }
}
