package meniscus.benchmarks.study;

import java.util.List;

/** The paper's names for a mesh update with a coupling. */
public enum Method {
  RM_SP("move", "saddle-point"),
  RM_PC("move", "pressure-correction"),
  HM_SP("remesh", "saddle-point");

  private final String update;
  private final String coupling;

  Method(String update, String coupling) {
    this.update = update;
    this.coupling = coupling;
  }

  /** As the paper writes it, such as RM-SP. */
  public String label() {
    return name().replace('_', '-');
  }

  public List<String> overrides() {
    return List.of("adapt.method=" + update, "scheme.coupling=" + coupling);
  }
}
