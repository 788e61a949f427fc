package meniscus.io.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import meniscus.io.InputException;
import meniscus.io.table.History;
import meniscus.io.table.Summary;
import meniscus.io.table.Table;

/**
 * What a run left in its output folder.
 *
 * @param summary absent while a job runs, and after one was killed
 */
public record RunRecord(Path folder, Table history, Optional<Summary> summary) {
  /**
   * Reads a folder.
   *
   * @throws InputException if it holds no run
   */
  public static RunRecord read(Path folder) {
    Path file = folder.resolve(History.FILE);
    if (!Files.exists(file)) {
      throw new InputException(
          folder + " is not the output folder of a run: it has no " + History.FILE);
    }
    Table history = Table.read(file);
    if (history.rows() == 0 || !history.has("step") || !history.has("time")) {
      throw new InputException(file + " holds no step");
    }
    return new RunRecord(folder, history, Summary.read(folder));
  }

  /** The case's title, or else the folder's name. */
  public String title() {
    return summary.map(Summary::title).filter(title -> !title.isBlank()).orElse(folder.toString());
  }

  /** A column of the history; all NaN if it has none of that name. */
  public double[] column(String name) {
    return history.has(name)
        ? history.column(name)
        : DoubleStream.generate(() -> Double.NaN).limit(history.rows()).toArray();
  }

  /** A column's value at a step; NaN if there is none. */
  public double at(String name, long step) {
    int row = Arrays.binarySearch(column("step"), (double) step);
    return row < 0 ? Double.NaN : column(name)[row];
  }

  public int dim() {
    return history.has("centroid_z") ? 3 : 2;
  }
}
