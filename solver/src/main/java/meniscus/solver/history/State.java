package meniscus.solver.history;

import meniscus.partition.mesh.Mesh;
import meniscus.solver.fem.Calculus;

/**
 * The part of a time level that the next two steps read.
 *
 * @param phaseNorm ‖φ‖²_{Cn,s}
 * @param mass ∫φ
 * @param expectedMass the first level's mass, and what a source has added since
 */
public record State(
    Calculus calculus,
    double[] phase,
    double[] velocity,
    double r,
    double q,
    double phaseNorm,
    double mass,
    double expectedMass) {
  public Mesh mesh() {
    return calculus.mesh();
  }
}
