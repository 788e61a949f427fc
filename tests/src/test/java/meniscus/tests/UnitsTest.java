package meniscus.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One flow, given in two systems of units, with a default for all that has one. */
class UnitsTest {
  private static final int STEPS = 6;

  /** A 60 µm air bubble, a little flattened, in water, in metres, seconds and kilograms. */
  private static final String SI =
      """
      mesh.box = [[0, 0], [120e-6, 150e-6]]
      fluids.density = [998, 1.2]
      fluids.viscosity = [1e-3, 1.8e-5]
      fluids.surface_tension = 0.072
      fluids.gravity = [0, -9.81]
      interface.thickness = 4e-6
      initial.distance = "hypot(x - 55e-6, 1.1 * (y - 70e-6)) - 30e-6"
      time.end = 1e-3
      """;

  /** The same in millimetres, microseconds and micrograms. */
  private static final String SMALL =
      """
      mesh.box = [[0, 0], [0.12, 0.15]]
      fluids.density = [998, 1.2]
      fluids.viscosity = [1e-3, 1.8e-5]
      fluids.surface_tension = 7.2e-5
      fluids.gravity = [0, -9.81e-9]
      interface.thickness = 0.004
      initial.distance = "hypot(x - 0.055, 1.1 * (y - 0.07)) - 0.03"
      time.end = 1000
      """;

  private static final double METRE = 1e3;
  private static final double SECOND = 1e6;
  private static final double KILOGRAM = 1e9;

  /** A column of history.csv, and the powers of length, time and mass in its unit in 2D. */
  private record Column(String name, int length, int time, int mass) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("time", 0, 1, 0),
          new Column("cells", 0, 0, 0),
          new Column("mass", 2, 0, 0),
          new Column("kinetic_energy", 1, -2, 1),
          new Column("energy", 1, -2, 1),
          new Column("modified_energy", 1, -2, 1),
          new Column("r", 1, 0, 0),
          new Column("q", 0, 0, 0),
          new Column("speed_max", 1, -1, 0),
          new Column("volume", 2, 0, 0),
          new Column("centroid_y", 1, 0, 0),
          new Column("circularity", 0, 0, 0),
          new Column("interface_max_x", 1, 0, 0));

  @Test
  void theAnswerDoesNotDependOnTheUnits(@TempDir Path folder) throws IOException {
    List<String> si = history(folder, "si", SI);
    List<String> small = history(folder, "small", SMALL);
    for (Column column : COLUMNS) {
      double factor =
          Math.pow(METRE, column.length())
              * Math.pow(SECOND, column.time())
              * Math.pow(KILOGRAM, column.mass());
      double expected = last(si, column) * factor;
      assertTrue(expected != 0, column.name());
      assertEquals(expected, last(small, column), 1e-6 * Math.abs(expected), column.name());
    }
  }

  private static List<String> history(Path folder, String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".toml"), text);
    Meniscus.run(folder, "run", file, "-o", folder.resolve(name), "--steps", STEPS).expect(0);
    return Files.readAllLines(folder.resolve(name).resolve("history.csv"));
  }

  private static double last(List<String> table, Column column) {
    int place = List.of(table.get(0).split(",")).indexOf(column.name());
    return Double.parseDouble(table.get(STEPS + 1).split(",")[place]);
  }
}
