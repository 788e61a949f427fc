package meniscus.solver.fem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties that every element and every rule must have. */
class ElementTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void rulesArePositiveInteriorAndExact(int dim) {
    Random random = new Random(dim);
    for (int degree = 0; degree <= 16; degree++) {
      Quadrature rule = Quadrature.of(dim, degree);
      for (int q = 0; q < rule.points(); q++) {
        assertTrue(rule.weight(q) > 0 && Arrays.stream(rule.point(q)).allMatch(x -> x > 0));
      }
      assertEquals(1, IntStream.range(0, rule.points()).mapToDouble(rule::weight).sum(), 3e-16);
      for (int trial = 0; trial < 40; trial++) {
        int[] factors = random.ints(degree, 0, dim + 1).toArray();
        int[] powers = new int[dim + 1];
        double exact = 1;
        for (int f = 0; f < degree; f++) {
          exact *= ++powers[factors[f]] / (dim + f + 1.0);
        }
        double sum =
            IntStream.range(0, rule.points())
                .mapToDouble(
                    q ->
                        Arrays.stream(factors)
                            .mapToDouble(v -> rule.point(q)[v])
                            .reduce(rule.weight(q), (a, b) -> a * b))
                .sum();
        assertEquals(1, sum / exact, 2e-15, "degree " + degree);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void elementsReproducePolynomialsAndTheirDerivatives(int dim) {
    double[] form = new Random(dim).doubles(dim + 1).toArray();
    Quadrature rule = Quadrature.of(dim, 5);
    for (int k = 0; k <= 5; k++) {
      Lagrange element = Lagrange.of(dim, k);
      double[] values = new double[element.nodes()];
      double[] slopes = new double[element.nodes() * dim];
      for (int i = 0; i < values.length; i++) {
        element.values(element.node(i), values);
        for (int j = 0; j < values.length; j++) {
          assertEquals(i == j ? 1 : 0, values[j], 1e-14);
        }
      }
      for (int q = 0; q < rule.points(); q++) {
        element.values(rule.point(q), values);
        element.derivatives(rule.point(q), slopes);
        double linear = dot(form, rule.point(q));
        for (int a = 0; a < dim; a++) {
          double value = 0;
          double slope = 0;
          for (int i = 0; i < values.length; i++) {
            double nodal = Math.pow(dot(form, element.node(i)), k);
            value += nodal * values[i];
            slope += nodal * slopes[i * dim + a];
          }
          assertEquals(Math.pow(linear, k), value, 1e-14);
          assertEquals(k * Math.pow(linear, k - 1) * (form[a + 1] - form[0]), slope, 1e-13);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void massMatricesAgreeWithQuadratureAndTheirInverses(int dim) {
    for (int k = 0; k <= 5; k++) {
      Lagrange element = Lagrange.of(dim, k);
      Quadrature rule = Quadrature.of(dim, 2 * k);
      int n = element.nodes();
      double[][] values = new double[rule.points()][n];
      Arrays.setAll(values, q -> valuesAt(element, rule.point(q)));
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          double sum = 0;
          for (int q = 0; q < rule.points(); q++) {
            sum += rule.weight(q) * values[q][i] * values[q][j];
          }
          assertEquals(sum, element.mass()[i][j], 1e-15);
          assertEquals(i == j ? 1 : 0, dot(element.mass()[i], element.inverseMass()[j]), 1e-14);
        }
      }
    }
  }

  @Test
  void unknownElementsAndRulesAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> Lagrange.of(2, 6));
    assertThrows(IllegalArgumentException.class, () -> Quadrature.of(4, 2));
  }

  private static double[] valuesAt(Lagrange element, double[] point) {
    double[] values = new double[element.nodes()];
    element.values(point, values);
    return values;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
