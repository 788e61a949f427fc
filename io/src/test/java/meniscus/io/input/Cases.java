package meniscus.io.input;

import java.nio.file.Path;
import java.util.List;

/** Cases that the tests vary. */
final class Cases {
  /** Beside the meshes of the tests. */
  static final Path PATH = Path.of("io/src/test/resources/meniscus/io/mesh/case.toml");

  static final String BUBBLE =
      """
      title = "Bulle à 20 °C"

      [mesh]
      box = [[0, 0], [1, 2]]

      [fluids]
      density = [1000, 100]
      viscosity = [10, 1]
      surface_tension = 24.5
      gravity = [0, -0.98]

      [interface]
      thickness = 0.01

      [initial]
      distance = "hypot(x - 0.5, y - 0.5) - 0.25"

      [boundary]
      left = "free-slip"

      [time]
      end = 3
      """;

  /** Sets nearly every key to other than its default. */
  static final String PLATE =
      """
      [mesh]
      file = "plate-2.2.msh"
      [dimensionless]
      Re = 50
      We = "2 * 2"
      Cn = 0.02
      Pe = 60
      Fr = 2
      density = [1, 0.25]
      viscosity = [1, 0.4]
      [interface]
      mobility_law = "degenerate-squared"
      [initial]
      phase = "tanh(x - 1.2)"
      velocity = ["y", 0]
      pressure = 3
      [source]
      phase = "t"
      force = [1, "x"]
      [boundary]
      default = { velocity = "free-slip", contact_angle = 100 }
      "outer wall" = "no-slip"
      40.contact_angle = 60
      [time]
      end = 1
      step = "adaptive"
      first_step = 0.003
      order = 1
      guard = false
      [scheme]
      coupling = "pressure-correction"
      degree = 3
      s = 1
      C_G = 7
      C_A = 2
      alpha_q = 0.5
      corrector = false
      intersection = true
      [adapt]
      method = "both"
      every = 3
      target_cells = 900
      h_min = 0.004
      h_max = 0.3
      anisotropy = 9
      gradation = 1.5
      resolution = 0.6
      engine = "mmg"
      metric_norm = 4
      metric_order = 1
      smoothing = 5
      mover_gamma = 1.75
      mover_time = 0.02
      [solver]
      preset = "iterative"
      tolerance = 1e-9
      petsc = '-phase_ksp_view "a\\b"'
      [output]
      every = 7
      probes = [[0.2, 0.2], [2.5, 0]]
      [checkpoint]
      every = 11
      keep = 4
      """;

  private Cases() {}

  static Case read(String text, String... overrides) {
    return CaseFile.parse(text, PATH, List.of(overrides));
  }
}
