package meniscus.solver.adapt;

/** The mesh of the next level. */
public record MeshChange(AdaptState state, Kind kind) {
  /** What has changed. */
  public enum Kind {
    NONE,
    MOVED,
    REMESHED
  }
}
