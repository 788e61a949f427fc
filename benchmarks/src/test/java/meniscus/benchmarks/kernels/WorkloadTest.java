package meniscus.benchmarks.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The timed kernels work on the stated cells, and compute what they claim to. */
class WorkloadTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void kernelsDoTheirWork(int dim) {
    try (Workload workload = new Workload(dim)) {
      assertEquals(Workload.CELLS, workload.clip(), 1e-8);
      assertEquals(0.3, workload.shape().upper()[0] - 0.5, 5e-3);
      // The blocks M, K, −(K + M) and M add up to the box's measure.
      assertEquals(1, Arrays.stream(workload.phaseAssembly()).sum(), 1e-9);
    }
  }
}
