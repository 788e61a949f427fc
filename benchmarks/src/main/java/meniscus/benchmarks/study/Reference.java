package meniscus.benchmarks.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meniscus.io.InputException;
import meniscus.io.UserFile;

/** Somebody else's curves: rows of numbers, time first, separated by blanks or commas. */
public record Reference(String name, List<double[]> rows) {
  private static final int MOST_BYTES = 64 << 20;

  /** Comments after # and one header line are passed over, and so are further columns. */
  static Reference read(Path file, int columns) {
    List<double[]> rows = new ArrayList<>();
    List<String> lines = UserFile.text(file, "reference curve", MOST_BYTES).lines().toList();
    boolean first = true;
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line).replaceFirst("#.*", "").strip();
      if (text.isEmpty()) {
        continue;
      }
      double[] row =
          Arrays.stream(text.split("\\s*,\\s*|\\s+", -1))
              .limit(columns)
              .mapToDouble(Reference::number)
              .toArray();
      if (row.length == columns && Arrays.stream(row).allMatch(Double::isFinite)) {
        rows.add(row);
      } else if (!first || Double.isFinite(row[0])) {
        throw new InputException(
            file
                + ":"
                + (line + 1)
                + ": a row of this study's reference needs "
                + columns
                + " numbers");
      }
      first = false;
    }
    if (rows.isEmpty()) {
      throw new InputException(file + ": the reference curve has no rows");
    }
    return new Reference(String.valueOf(file.getFileName()), rows);
  }

  /** A column against time. */
  public Curve curve(int column) {
    return new Curve(
        rows.stream().mapToDouble(row -> row[0]).toArray(),
        rows.stream().mapToDouble(row -> row[column]).toArray());
  }

  /** NaN for a text that is no number. */
  static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
