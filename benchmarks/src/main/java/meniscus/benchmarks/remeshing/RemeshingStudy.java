package meniscus.benchmarks.remeshing;

import java.io.PrintStream;
import java.util.Locale;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Balancer;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.adapt.remesh.MeshDigest;
import meniscus.solver.adapt.remesh.MeshQuality;
import meniscus.solver.adapt.remesh.Remesher;
import meniscus.solver.petsc.ScotchPartitioner;

/**
 * Adapts a coarse box six times to an analytic metric, and measures the last mesh in that metric,
 * evaluated afresh. Equal digests from runs on different rank counts show equal meshes.
 */
public final class RemeshingStudy {
  private static final int CYCLES = 6;

  private RemeshingStudy() {}

  /** Prints both cases on rank 0, and returns whether they meet their targets. Collective. */
  public static boolean run(Comm comm, PrintStream out) {
    Mesh ring = adapted(comm, AnalyticMetric.RING, 1);
    boolean met = report("ring", ring, AnalyticMetric.RING, new Target(0.97, 0.45, 0, 0), out);
    Mesh cube = adapted(comm, AnalyticMetric.CUBE, 1);
    met &=
        report(
            "linear cube", cube, AnalyticMetric.CUBE, new Target(0.93, 0.3, 45_000, 53_000), out);
    return met;
  }

  static Mesh adapted(Comm comm, AnalyticMetric metric, double coarsening) {
    Mesh mesh = metric.box.mesh(comm);
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      mesh = new Remesher().remesh(mesh, metric.on(mesh, coarsening)).mesh();
      mesh = Balancer.balance(mesh, new ScotchPartitioner());
    }
    return mesh;
  }

  private static boolean report(
      String name, Mesh mesh, AnalyticMetric metric, Target target, PrintStream out) {
    MeshQuality quality = MeshQuality.of(mesh, metric.on(mesh, 1));
    String digest = MeshDigest.of(mesh);
    boolean met = target.isMetBy(quality);
    if (mesh.comm().rank() == 0) {
      String cells =
          target.mostCells == 0 ? "" : "  (" + target.leastCells + " to " + target.mostCells + ")";
      out.printf(
          Locale.ROOT, "%s, ranks: %d: %s%n", name, mesh.comm().size(), met ? "met" : "MISSED");
      out.printf(Locale.ROOT, "  cells             %d%s%n", quality.cells(), cells);
      out.printf(
          Locale.ROOT,
          "  edges in band     %.2f %%  (at least %.0f %%)%n",
          100 * quality.inBand(),
          100 * target.inBand);
      out.printf(
          Locale.ROOT,
          "  least mean ratio  %.3f  (at least %.2f)%n",
          quality.leastMeanRatio(),
          target.meanRatio);
      out.printf(Locale.ROOT, "  digest            %s%n", digest);
    }
    return met;
  }

  /** With {@code mostCells} 0, any count of cells will do. */
  record Target(double inBand, double meanRatio, long leastCells, long mostCells) {
    boolean isMetBy(MeshQuality quality) {
      return quality.inBand() >= inBand
          && quality.leastMeanRatio() >= meanRatio
          && quality.cells() >= leastCells
          && (mostCells == 0 || quality.cells() <= mostCells);
    }
  }
}
