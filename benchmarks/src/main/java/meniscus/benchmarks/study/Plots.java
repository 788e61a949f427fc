package meniscus.benchmarks.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meniscus.io.disk.Disk;
import meniscus.io.report.Chart;

/** A sheet of charts, each made when it is first drawn on, saved as one SVG file. */
public final class Plots {
  /** The sheet's name in a study's folder. */
  public static final String FILE = "plots.svg";

  private static final int COLUMNS = 3;
  private static final Pattern SIZE = Pattern.compile("viewBox=\"0 0 (\\d+) (\\d+)\"");

  /** A reference of fewer points is drawn as its points. */
  private static final int FEWEST_FOR_A_LINE = 100;

  private final String across;
  private final Map<String, Chart> charts = new LinkedHashMap<>();

  /** Every chart has the named quantity on its horizontal axis. */
  public Plots(String across) {
    this.across = across;
  }

  public Chart chart(String title) {
    return charts.computeIfAbsent(title, key -> new Chart(key, across));
  }

  public void draw(String title, String name, Curve curve) {
    chart(title).add(name, curve.times(), curve.values(), Chart.Mark.LINE);
  }

  public void overlay(String title, Reference reference, int column) {
    Curve curve = reference.curve(column);
    chart(title)
        .add(
            reference.name(),
            curve.times(),
            curve.values(),
            curve.times().length < FEWEST_FOR_A_LINE ? Chart.Mark.POINTS : Chart.Mark.DASHES);
  }

  /** Writes the charts that show something, if there are any. */
  public void save(Path file) {
    List<String> pictures =
        charts.values().stream().filter(chart -> !chart.isEmpty()).map(Chart::toSvg).toList();
    StringBuilder sheet = new StringBuilder();
    int width = 0;
    int height = 0;
    int top = 0;
    for (int i = 0; i < pictures.size(); i++) {
      Matcher size = SIZE.matcher(pictures.get(i));
      if (!size.find()) {
        throw new IllegalStateException("a chart does not state its size");
      }
      int wide = Integer.parseInt(size.group(1));
      int high = Integer.parseInt(size.group(2));
      int left = i % COLUMNS * wide;
      top = left == 0 ? height : top;
      sheet
          .append(
              "<svg x=\""
                  + left
                  + "\" y=\""
                  + top
                  + "\" width=\""
                  + wide
                  + "\" height=\""
                  + high
                  + "\">\n")
          .append(pictures.get(i))
          .append("</svg>\n");
      width = Math.max(width, left + wide);
      height = Math.max(height, top + high);
    }
    if (!pictures.isEmpty()) {
      write(
          file,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
              + width
              + "\" height=\""
              + height
              + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
              + sheet
              + "</svg>\n");
    }
  }

  /** Replaces a file of a study's folder, and makes the folder if need be. */
  public static void write(Path file, String text) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Disk.replace(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + Disk.reason(e), e);
    }
  }
}
