package meniscus.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import meniscus.solver.model.Physics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases of examples/paper come to the numbers that the paper prints. */
class PaperCasesTest {
  @ParameterizedTest
  @CsvSource({
    "six-lobed-drop,         1,       1,         10,        1",
    "coalescence,            1000,    100,       100,       1",
    "rayleigh-taylor-at0.5,  3000,    565.6854,  100,       3",
    "rayleigh-taylor-at0.75, 7000,    1319.9327, 100,       7",
    "bubble-1-cn0.01,        98.9949, 37.7124,   38.0952,   10",
    "bubble-1-cn0.005,       98.9949, 37.7124,   76.1905,   10",
    "bubble-1-cn0.0025,      98.9949, 37.7124,   152.3810,  10",
    "bubble-2-cn0.01,        98.9949, 471.4045,  476.1905,  1000",
    "bubble-2-cn0.005,       98.9949, 471.4045,  952.3810,  1000",
    "bubble-2-cn0.0025,      98.9949, 471.4045,  1904.7619, 1000",
    "bubble-2-cn0.00125,     98.9949, 471.4045,  3809.5238, 1000"
  })
  void withoutAWarning(String name, double reynolds, double weber, double peclet, double ratio) {
    Case paper = CaseFile.read(Path.of("examples/paper", name + ".toml"), List.of());
    Physics physics = paper.problem().physics();
    assertEquals(reynolds, physics.reynolds(), 1e-4);
    assertEquals(weber, physics.weber(), 1e-4);
    assertEquals(peclet, physics.peclet(), 1e-4);
    assertEquals(ratio, physics.density().first() / physics.density().second(), 1e-12);
    assertEquals(List.of(), paper.warnings());
  }
}
