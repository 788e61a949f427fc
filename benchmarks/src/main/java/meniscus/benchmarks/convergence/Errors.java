package meniscus.benchmarks.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import meniscus.benchmarks.study.Plots;
import meniscus.benchmarks.study.Scorecard;
import meniscus.io.report.Chart;

/** The errors of each field as a step or a cell size is halved, coarsest first. */
final class Errors {
  private final String symbol;
  private final List<Double> sizes = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();

  /** The symbol names what is halved. */
  Errors(String symbol) {
    this.symbol = symbol;
  }

  void add(double size, double[] errors) {
    sizes.add(size);
    rows.add(errors);
  }

  int levels() {
    return rows.size();
  }

  double error(int level, int field) {
    return rows.get(level)[field];
  }

  /** On the interval that ends at a level. */
  double order(int level, int field) {
    return Math.log(error(level - 1, field) / error(level, field))
        / Math.log(sizes.get(level - 1) / sizes.get(level));
  }

  void print(Scorecard card) {
    StringBuilder header = new StringBuilder(String.format(Locale.ROOT, "  %-9s", symbol));
    Distances.NAMES.forEach(
        name -> header.append(String.format(Locale.ROOT, " %12s  order", name)));
    card.say(header.toString());
    for (int level = 0; level < levels(); level++) {
      StringBuilder line =
          new StringBuilder(String.format(Locale.ROOT, "  %.3e", sizes.get(level)));
      for (int field = 0; field < Distances.NAMES.size(); field++) {
        line.append(
            String.format(
                Locale.ROOT,
                " %12.4e %6s",
                error(level, field),
                level == 0 ? "" : String.format(Locale.ROOT, "%.3f", order(level, field))));
      }
      card.say(line.toString().stripTrailing());
    }
  }

  void draw(String title, Plots plots) {
    Chart chart = plots.chart(title);
    chart.logarithmic(true, true);
    for (int field = 0; field < Distances.NAMES.size(); field++) {
      int column = field;
      chart.add(
          Distances.NAMES.get(field),
          sizes.stream().mapToDouble(Double::doubleValue).toArray(),
          rows.stream().mapToDouble(row -> row[column]).toArray(),
          Chart.Mark.LINE_AND_POINTS);
    }
  }
}
