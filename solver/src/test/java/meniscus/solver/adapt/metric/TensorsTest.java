package meniscus.solver.adapt.metric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TensorsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void logInvertsExpWhoseDeterminantIsExpOfTheTrace(int dim) {
    Tensors tensors = new Tensors(dim);
    Random random = new Random(dim);
    for (int trial = 0; trial < 200; trial++) {
      double[] log = symmetric(dim, random);
      double[] metric = new double[dim * dim];
      tensors.exp(log, 0, metric, 0);
      double trace = log[0] + log[dim + 1] + (dim == 3 ? log[8] : 0);
      assertEquals(trace, Math.log(tensors.det(metric, 0)), 1e-10);
      tensors.log(metric, 0, metric, 0);
      assertArrayEquals(log, metric, 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anIntersectionIsSymmetricAndAboveBoth(int dim) {
    Tensors tensors = new Tensors(dim);
    Random random = new Random(dim);
    for (int trial = 0; trial < 200; trial++) {
      double[] a = symmetric(dim, random);
      double[] b = symmetric(dim, random);
      tensors.exp(a, 0, a, 0);
      tensors.exp(b, 0, b, 0);
      double[] both = new double[dim * dim];
      tensors.intersect(a, 0, b, 0, both, 0);
      assertTrue(
          tensors.dominates(both, 0, 0.999, a, 0) && tensors.dominates(both, 0, 0.999, b, 0));
      assertFalse(
          tensors.dominates(both, 0, 1.001, a, 0) && tensors.dominates(both, 0, 1.001, b, 0));
      tensors.intersect(b, 0, a, 0, a, 0);
      assertArrayEquals(both, a, 1e-9);
    }
  }

  @Test
  void clampingBoundsSizesAndThenTheirRatio() {
    double[] metric = {1e6, 0, 0, 0, 400, 0, 0, 0, 1e-4};
    new Tensors(3).clamp(metric, 0, 0.01, 1, 10);
    assertArrayEquals(new double[] {1e4, 0, 0, 0, 400, 0, 0, 0, 100}, metric, 1e-9);
  }

  @Test
  void anEdgesLengthIsTheLogarithmicMean() {
    for (double ratio : new double[] {1.009, 1.011, 5}) {
      double[] metric = {1, 0, 0, 1, ratio * ratio, 0, 0, 1};
      double length = new Tensors(2).edgeLength(metric, new double[] {0, 0, 1, 0}, 0, 1);
      assertEquals((ratio - 1) / Math.log(ratio), length, 1e-11);
    }
  }

  private static double[] symmetric(int dim, Random random) {
    double[] tensor = new double[dim * dim];
    for (int a = 0; a < dim; a++) {
      for (int b = a; b < dim; b++) {
        tensor[a * dim + b] = random.nextInt(3) == 0 ? 0 : random.nextGaussian();
        tensor[b * dim + a] = tensor[a * dim + b];
      }
    }
    return tensor;
  }
}
