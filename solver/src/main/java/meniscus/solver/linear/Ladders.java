package meniscus.solver.linear;

import java.util.List;
import java.util.function.Supplier;
import meniscus.solver.linear.Methods.Kind;

/**
 * The iterative methods of each kind of system, cheapest first.
 *
 * <p>On triangles ILU(1) costs little more than ILU(0), and is far better on stretched cells. On
 * tetrahedra its set-up and memory pay only where ILU(0) is slow.
 */
final class Ladders {
  private Ladders() {}

  /** For a matrix whose symmetric part is positive definite. */
  static List<Rung> elliptic(Methods methods, BlockMatrix a) {
    return a.isFlat()
        ? List.of(
            incomplete(methods, a, 0, 2),
            incomplete(methods, a, 1, 4),
            multilevel(methods, a, Kind.ELLIPTIC, 1, 12))
        : List.of(
            incomplete(methods, a, 0, 5),
            multilevel(methods, a, Kind.ELLIPTIC, 0, 12),
            multilevel(methods, a, Kind.ELLIPTIC, 1, 12));
  }

  static List<Rung> neumann(Methods methods, BlockMatrix k) {
    int fill = k.isFlat() ? 1 : 0;
    return List.of(
        multilevel(methods, k, Kind.SINGULAR, fill, 12),
        multilevel(methods, k, Kind.SINGULAR, fill + 1, 12));
  }

  static List<Rung> phase(Methods methods, BlockMatrix a) {
    // Multigrid factorises its coarse matrix, which costs the more the larger that is.
    double patience = Methods.isSmallPair(a) ? 5 : 16;
    return a.isFlat()
        ? List.of(incomplete(methods, a, 1, patience), multilevel(methods, a, Kind.MIXED, 1, 10))
        : List.of(
            incomplete(methods, a, 0, 4),
            incomplete(methods, a, 1, 15),
            multilevel(methods, a, Kind.MIXED, 1, 10));
  }

  static List<Rung> flow(Methods methods, SaddleEquations saddle) {
    Methods velocity = methods.part("velocity");
    BlockMatrix h = saddle.momentum;
    // A factorised coarse matrix is dearer to set up than algebraic multigrid, so it can wait.
    double patience = Methods.isSmall(h) ? 5 : 2.7;
    return triangles(
        methods,
        saddle,
        h.isFlat()
            ? List.of(
                incomplete(velocity, h, 1, patience), multilevel(velocity, h, Kind.ELLIPTIC, 1, 15))
            : List.of(
                incomplete(velocity, h, 0, 8),
                multilevel(velocity, h, Kind.ELLIPTIC, 0, 20),
                multilevel(velocity, h, Kind.ELLIPTIC, 1, 20)));
  }

  /** For a saddle point whose first block is a mass matrix, which needs no coarse space. */
  static List<Rung> projection(Methods methods, SaddleEquations saddle) {
    Methods velocity = methods.part("velocity");
    return triangles(
        methods,
        saddle,
        List.of(
            incomplete(velocity, saddle.momentum, 0, 12),
            incomplete(velocity, saddle.momentum, 1, 15)));
  }

  private static Rung incomplete(Methods methods, BlockMatrix a, int fill, double patience) {
    return new Rung(
        "ILU(" + fill + ")", () -> methods.incomplete(a, fill), patience, a.isFlat() ? 5 : 15);
  }

  private static Rung multilevel(
      Methods methods, BlockMatrix a, Kind kind, int fill, double patience) {
    return new Rung(
        "multigrid with ILU(" + fill + ")", () -> methods.multilevel(a, kind, fill), patience, 15);
  }

  private static List<Rung> triangles(
      Methods methods, SaddleEquations saddle, List<Rung> velocityRungs) {
    Supplier<Preconditioner> pressure =
        () -> methods.part("pressure").multilevel(saddle.laplacian, Kind.SINGULAR, 1);
    return velocityRungs.stream()
        .map(
            rung ->
                new Rung(
                    rung.name(),
                    () -> new BlockTriangle(saddle, rung.make().get(), pressure.get()),
                    rung.patience(),
                    rung.setUpCost()))
        .toList();
  }
}
