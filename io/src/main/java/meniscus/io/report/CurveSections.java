package meniscus.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meniscus.io.table.Row;

/** The charts of the histories against time. A run has one colour in all of them. */
final class CurveSections {
  private final List<RunRecord> runs;

  CurveSections(List<RunRecord> runs) {
    this.runs = runs;
  }

  String html() {
    return section(
            "The second fluid",
            List.of(
                chart("Height of the centroid", run -> run.column("centroid_" + upwards(run))),
                chart("Rise velocity", run -> run.column("velocity_" + upwards(run))),
                chart("Circularity", run -> run.column("circularity")),
                chart("Sphericity", run -> run.column("sphericity")),
                chart(
                    "Change of volume, per cent",
                    run ->
                        changed(run.column("volume"), (value, first) -> 100 * (value / first - 1))),
                band(
                    "Top and bottom of the interface",
                    run -> run.column("interface_max_" + upwards(run)),
                    run -> run.column("interface_min_" + upwards(run))),
                chart("Greatest speed", run -> run.column("speed_max"))))
        + section(
            "Energies",
            List.of(
                chart("Physical energy", run -> run.column("energy")),
                chart("Kinetic energy", run -> run.column("kinetic_energy")),
                chart(
                    "Modified energy, less its first value",
                    run ->
                        changed(run.column("modified_energy"), (value, first) -> value - first))))
        + section(
            "Residuals",
            List.of(
                residual("Energy balance", "energy_residual"),
                residual("Mass drift", "mass_drift"),
                residual("Divergence", "divergence"),
                chart("q − 1", run -> changed(run.column("q"), (value, first) -> value - 1)),
                band(
                    "Overshoot of the phase at +1 and −1 (dashed)",
                    run -> changed(run.column("phase_max"), (value, first) -> value - 1),
                    run -> changed(run.column("phase_min"), (value, first) -> -1 - value)),
                residual("Carrier", "carrier")))
        + section(
            "Mesh and step",
            List.of(
                chart("Cells", run -> run.column("cells")),
                chart(
                    "Time step",
                    run ->
                        changed(
                            run.column("dt"), (value, first) -> value > 0 ? value : Double.NaN)),
                residual("Mass defect across meshes", "cross_mass_defect")));
  }

  private Chart chart(String title, Function<RunRecord, double[]> values) {
    Chart chart = new Chart(title, "time");
    for (int i = 0; i < runs.size(); i++) {
      RunRecord run = runs.get(i);
      chart.add(name(run), run.column("time"), values.apply(run), Chart.Mark.LINE, i);
    }
    return chart;
  }

  private Chart band(
      String title, Function<RunRecord, double[]> upper, Function<RunRecord, double[]> lower) {
    Chart chart = chart(title, upper);
    for (int i = 0; i < runs.size(); i++) {
      chart.add("", runs.get(i).column("time"), lower.apply(runs.get(i)), Chart.Mark.DASHES, i);
    }
    return chart;
  }

  /** Exact zeros are left out, and the curve joins the rest. */
  private Chart residual(String title, String column) {
    Chart chart = new Chart(title, "time");
    chart.logarithmic(false, true);
    for (int i = 0; i < runs.size(); i++) {
      double[] times = runs.get(i).column("time");
      double[] values = runs.get(i).column(column);
      double[] shown =
          IntStream.range(0, times.length)
              .filter(row -> values[row] > 0)
              .mapToDouble(row -> times[row])
              .toArray();
      chart.add(
          name(runs.get(i)),
          shown,
          Arrays.stream(values).filter(value -> value > 0).toArray(),
          Chart.Mark.LINE,
          i);
    }
    return chart;
  }

  private String name(RunRecord run) {
    return runs.size() == 1 ? "" : run.folder().toString();
  }

  private static String section(String heading, List<Chart> charts) {
    String cards =
        charts.stream()
            .filter(chart -> !chart.isEmpty())
            .map(chart -> Markup.element("div", "card chart", chart.toSvg()))
            .collect(Collectors.joining());
    return cards.isEmpty()
        ? ""
        : Markup.text("h2", "", heading) + Markup.element("div", "grid", cards);
  }

  private static String upwards(RunRecord run) {
    return Row.AXES.get(run.dim() - 1);
  }

  /** Each value combined with the first. */
  private static double[] changed(double[] values, DoubleBinaryOperator change) {
    return Arrays.stream(values).map(value -> change.applyAsDouble(value, values[0])).toArray();
  }
}
