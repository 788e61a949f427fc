package meniscus.io.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meniscus.io.disk.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepLogTest {
  @Test
  void eachStepAppearsOnceWhereverAKillCutTheFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("log.csv");
    write(new StepLog(file), 0, 12, "value");
    byte[] unbroken = Files.readAllBytes(file);
    int afterStep3 = Files.readString(file).indexOf("\n4,") + 1;
    for (int length = afterStep3; length <= unbroken.length; length++) {
      Files.write(file, Arrays.copyOf(unbroken, length));
      StepLog log = new StepLog(file);
      log.cutBack(3);
      write(log, 3, 12, "value");
      assertArrayEquals(unbroken, Files.readAllBytes(file));
    }
  }

  @Test
  void realsComeBackToTheLastBit(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("log.csv");
    write(new StepLog(file), 0, 50, "value");
    Files.writeString(file, "51,0.12", StandardOpenOption.APPEND);
    assertArrayEquals(
        IntStream.rangeClosed(0, 50).mapToDouble(StepLogTest::value).toArray(),
        Table.read(file).column("value"));
  }

  @Test
  void otherColumnsSetTheOldRowsAside(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("log.csv");
    write(new StepLog(file), 0, 4, "old");
    StepLog log = new StepLog(file);
    log.cutBack(2);
    write(log, 2, 4, "new");
    assertArrayEquals(new double[] {3, 4}, Table.read(file).column("step"));
    assertArrayEquals(
        new double[] {0, 1, 2}, Table.read(folder.resolve("log-to-step-2.csv")).column("step"));
    Path foreign = Files.createFile(folder.resolve("log-mine.csv"));
    log.clear();
    assertEquals(List.of(foreign), Disk.list(folder));
  }

  private static void write(StepLog log, int first, int last, String column) throws IOException {
    for (int step = first; step <= last; step++) {
      Row row = new Row();
      row.count("step", step);
      row.real(column, value(step));
      log.add(step, row);
    }
  }

  private static double value(int step) {
    return Math.pow(-Math.PI, 7.0 * (step - 25));
  }
}
