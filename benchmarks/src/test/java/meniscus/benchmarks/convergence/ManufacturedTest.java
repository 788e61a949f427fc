package meniscus.benchmarks.convergence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import meniscus.solver.model.Formula;
import meniscus.solver.model.Physics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms against the equations as the paper writes them, by finite differences. */
class ManufacturedTest {
  private static final double H = 1e-3;
  private static final int TIME = -1;

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void satisfiesTheEquations(int dim) {
    Manufactured exact = new Manufactured(dim, 3, 0.14);
    Physics physics = exact.physics();
    Formula phi = exact.phase();
    Formula mu = exact.potential();
    List<Formula> u = exact.velocity();
    Formula rho = (x, t) -> physics.density().at(phi.at(x, t));
    IntFunction<Formula> flux =
        j ->
            (x, t) ->
                rho.at(x, t) * u.get(j).at(x, t)
                    - physics.density().slope() / physics.peclet() * slope(mu, j).at(x, t);
    Random random = new Random(dim);
    for (int trial = 0; trial < 20; trial++) {
      double[] x = random.doubles(dim).toArray();
      double t = random.nextDouble();
      double phase = phi.at(x, t);
      assertEquals(0, divergence(u::get, x, t), 1e-8);
      assertEquals(
          -Math.pow(physics.cahn(), 2) * divergence(j -> slope(phi, j), x, t)
              + Math.pow(phase, 3)
              - phase,
          mu.at(x, t),
          1e-7);
      assertEquals(slope(slope(phi, 0), 1).at(x, t), exact.phaseHessian().get(1).at(x, t), 1e-5);
      double source =
          slope(phi, TIME).at(x, t)
              + divergence(
                  j ->
                      (y, s) ->
                          phi.at(y, s) * u.get(j).at(y, s)
                              - slope(mu, j).at(y, s) / physics.peclet(),
                  x,
                  t);
      assertEquals(source, exact.sources().phase().orElseThrow().at(x, t), 1e-3);
      for (int axis = 0; axis < dim; axis++) {
        int i = axis;
        Formula along = u.get(i);
        double force =
            Math.sqrt(rho.at(x, t))
                    * slope((y, s) -> Math.sqrt(rho.at(y, s)) * along.at(y, s), TIME).at(x, t)
                + divergence(j -> (y, s) -> flux.apply(j).at(y, s) * along.at(y, s), x, t)
                - divergence(flux, x, t) * along.at(x, t) / 2
                - divergence(
                        j ->
                            (y, s) ->
                                physics.viscosity().at(phi.at(y, s))
                                    * (slope(along, j).at(y, s) + slope(u.get(j), i).at(y, s)),
                        x,
                        t)
                    / physics.reynolds()
                + slope(exact.pressure(), i).at(x, t)
                + physics.capillary() * phase * slope(mu, i).at(x, t);
        assertEquals(force, exact.sources().force().get(i).at(x, t), 1e-4);
      }
    }
  }

  private static double divergence(IntFunction<Formula> field, double[] x, double t) {
    return IntStream.range(0, x.length).mapToDouble(j -> slope(field.apply(j), j).at(x, t)).sum();
  }

  /** The central difference of fourth order. */
  private static Formula slope(Formula f, int axis) {
    return (x, t) ->
        (8 * (shifted(f, x, t, axis, H) - shifted(f, x, t, axis, -H))
                - shifted(f, x, t, axis, 2 * H)
                + shifted(f, x, t, axis, -2 * H))
            / (12 * H);
  }

  private static double shifted(Formula f, double[] x, double t, int axis, double by) {
    if (axis == TIME) {
      return f.at(x, t + by);
    }
    double[] moved = x.clone();
    moved[axis] += by;
    return f.at(moved, t);
  }
}
