package meniscus.benchmarks.scaling;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import meniscus.benchmarks.study.Plots;
import meniscus.io.report.Chart;
import meniscus.io.report.Markup;
import meniscus.io.table.Summary;

/** A study's figures as text, as CSV and as plots. The first sample is the base of the others. */
final class ScalingTable {
  /** The phases that are drawn: as many as there are colours beside the total's. */
  private static final int MOST_PHASES = 7;

  private final List<Sample> samples;
  private final List<Map<String, Double>> rows;
  private final List<String> names;

  ScalingTable(List<Sample> samples, boolean weak) {
    this.samples = samples;
    rows = samples.stream().map(sample -> sample.figures(samples.get(0), weak)).toList();
    names =
        rows.stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            .sorted(Comparator.comparing(ScalingTable::isTiming))
            .toList();
  }

  /** A line for each figure, and a column for each run. */
  String text() {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      if (!name.equals("timings_meaningful")) {
        StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%-30s", name));
        double[] values = column(name);
        for (int run = 0; run < values.length; run++) {
          String mark = isTiming(name) && !samples.get(run).timed() ? "*" : " ";
          line.append(String.format(Locale.ROOT, "%11s%s", brief(values[run]), mark));
        }
        text.append(line.toString().stripTrailing()).append('\n');
      }
    }
    if (!samples.stream().allMatch(Sample::timed)) {
      text.append(
          "* More ranks than cores: these timings are meaningless, and are not plotted. The counts hold.\n");
    }
    return text.toString();
  }

  /** A row for each run. */
  String csv() {
    return String.join(",", names)
        + "\n"
        + rows.stream()
            .map(
                row ->
                    names.stream()
                        .map(name -> Markup.number(row.getOrDefault(name, Double.NaN), 12))
                        .collect(Collectors.joining(",", "", "\n")))
            .collect(Collectors.joining());
  }

  /** A row for each rank of each run. */
  String ranksCsv() {
    StringBuilder csv =
        new StringBuilder(
            "ranks,rank,cells,messages_per_step,bytes_per_step,peak_rss_bytes,cpu_seconds\n");
    for (Sample sample : samples) {
      Summary summary = sample.summary();
      double steps = (double) summary.jobSteps();
      for (int rank = 0; rank < summary.perRank().size(); rank++) {
        Summary.Rank own = summary.perRank().get(rank);
        csv.append(
            summary.ranks()
                + ","
                + rank
                + ","
                + own.cells()
                + ","
                + (double) own.stepMessages() / steps
                + ","
                + (double) own.stepBytes() / steps
                + ","
                + own.peakRssBytes()
                + ","
                + own.cpuSeconds()
                + "\n");
      }
    }
    return csv.toString();
  }

  Plots plots() {
    Plots plots = new Plots("ranks");
    List<String> longest =
        names.stream()
            .filter(name -> name.startsWith(Sample.PHASE))
            .sorted(Comparator.comparing(name -> -rows.get(0).getOrDefault(name, 0.0)))
            .limit(1 + MOST_PHASES)
            .toList();
    draw(plots, "Seconds for a step, by phase", true, longest::contains, Sample.PHASE);
    draw(plots, "Efficiency", false, Sample.EFFICIENCY::equals, Sample.EFFICIENCY);
    family(plots, "Iterations for a solve", Sample.ITERATIONS);
    family(plots, "Imbalance of cells", "imbalance");
    family(plots, "Messages of a rank in a step", "messages_per_step_");
    family(plots, "Bytes that a rank sends in a step", "bytes_per_step_");
    family(plots, "Peak memory of a rank, in MiB", "memory_mib_");
    return plots;
  }

  private void family(Plots plots, String title, String prefix) {
    draw(plots, title, false, name -> name.startsWith(prefix), prefix);
  }

  private void draw(
      Plots plots, String title, boolean logarithmic, Predicate<String> chosen, String prefix) {
    Chart chart = plots.chart(title);
    chart.logarithmic(true, logarithmic);
    for (String name : names.stream().filter(chosen).toList()) {
      double[] values = column(name);
      for (int run = 0; run < values.length; run++) {
        values[run] = isTiming(name) && !samples.get(run).timed() ? Double.NaN : values[run];
      }
      String label =
          name.equals(Sample.SECONDS) ? "all" : name.substring(prefix.length()).replace('_', ' ');
      chart.add(label, column("ranks"), values, Chart.Mark.LINE_AND_POINTS);
    }
  }

  private double[] column(String name) {
    return rows.stream().mapToDouble(row -> row.getOrDefault(name, Double.NaN)).toArray();
  }

  private static boolean isTiming(String name) {
    return name.startsWith(Sample.PHASE)
        || name.equals(Sample.SPEEDUP)
        || name.equals(Sample.EFFICIENCY);
  }

  private static String brief(double value) {
    if (Double.isNaN(value)) {
      return "-";
    }
    return value >= 1000 ? Long.toString(Math.round(value)) : Markup.number(value, 3);
  }
}
