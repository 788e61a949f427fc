package meniscus.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import meniscus.io.table.Summary;

/** Where the latest job's time went, and how hard its linear systems were. */
final class CostSection {
  private CostSection() {}

  static String html(Summary summary, String heading) {
    return Markup.element("div", "card", heading + timers(summary))
        + Markup.element("div", "card", heading + solves(summary));
  }

  private static String timers(Summary summary) {
    List<Map.Entry<String, Double>> phases = new ArrayList<>(summary.timers().entrySet());
    phases.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    double total = phases.stream().mapToDouble(Map.Entry::getValue).sum();
    StringBuilder rows =
        new StringBuilder(
            Markup.element("tr", "", Markup.cells("th", "Phase", "Time", "Share", "")));
    for (Map.Entry<String, Double> phase : phases) {
      String cells =
          Markup.cells(
              "td",
              phase.getKey(),
              Markup.duration(phase.getValue()),
              Math.round(100 * phase.getValue() / total) + " %");
      long length = Math.round(100 * phase.getValue() / phases.get(0).getValue());
      rows.append(
          Markup.element(
              "tr",
              "",
              cells
                  + Markup.element(
                      "td", "share", "<div class=\"bar\" style=\"width:" + length + "%\"></div>")));
    }
    return Markup.element("table", "", rows);
  }

  private static String solves(Summary summary) {
    StringBuilder rows =
        new StringBuilder(
            Markup.element(
                "tr", "", Markup.cells("th", "System or event", "Count", "Iterations each")));
    summary
        .solverIterations()
        .forEach(
            (system, solves) ->
                rows.append(
                    Markup.element(
                        "tr",
                        "",
                        Markup.cells(
                            "td",
                            system,
                            VerdictSection.count(solves.solves()),
                            Markup.number((double) solves.iterations() / solves.solves(), 3)))));
    summary
        .events()
        .forEach(
            (event, count) ->
                rows.append(
                    Markup.element(
                        "tr", "", Markup.cells("td", event, VerdictSection.count(count), ""))));
    String versions =
        summary.versions().entrySet().stream()
            .map(entry -> entry.getKey() + " " + entry.getValue())
            .collect(Collectors.joining(" · "));
    return Markup.element("table", "", rows) + Markup.text("p", "note", versions);
  }
}
