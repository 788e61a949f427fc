package meniscus.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import meniscus.io.InputException;
import meniscus.io.disk.Disk;
import meniscus.io.table.Summary;
import meniscus.io.table.Table;
import meniscus.io.vtk.FieldSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs that are killed, signalled or crowded, through the real command. */
class InterruptionTest {
  static final Path CASE = Path.of("launch/src/test/resources/tiny-bubble.toml").toAbsolutePath();

  /** More kills try more moments: {@code -Dmeniscus.kills=50}. */
  private static final int KILLS = Integer.getInteger("meniscus.kills", 3);

  private static final int ENDLESS = 100_000;

  private final Random random = new Random(6);
  private final Path folder;

  InterruptionTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @Test
  void killedAtRandomAndResumedOnAnyRanksItEndsAtTheUnbrokenAnswer() throws IOException {
    Path history = folder.resolve("broken/history.csv");
    int inCheckpoints = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      long enough = Math.max(1, rows(history)) + random.nextInt(3);
      try (Meniscus job = Meniscus.start(folder, job("broken", 1 + random.nextInt(3), ENDLESS))) {
        job.awaitThat(() -> rows(history) > enough);
        kill(job, kill % 2 == 0);
        inCheckpoints += isWritingCheckpoint() ? 1 : 0;
      }
    }
    System.out.println(inCheckpoints + " of " + KILLS + " kills left half a checkpoint");
    long steps = rows(history) + 3;
    Meniscus.Result last = Meniscus.run(folder, job("broken", 2, steps)).expect(0);
    assertFalse(last.err().contains("damaged"), last.err());
    Meniscus.run(folder, job("unbroken", 1, steps)).expect(0);
    assertTrue(Arrays.stream(Table.read(history).column("remeshed")).sum() > 0);
    for (String name : List.of("history.csv", "probes.csv")) {
      Table expected = Table.read(folder.resolve("unbroken").resolve(name));
      Table found = Table.read(folder.resolve("broken").resolve(name));
      for (String column : expected.names()) {
        double scale =
            Math.max(1, Arrays.stream(expected.column(column)).map(Math::abs).max().orElseThrow());
        assertArrayEquals(expected.column(column), found.column(column), 1e-9 * scale, column);
      }
    }
    assertEquals(frames("unbroken"), frames("broken"));
    assertEquals(2, Disk.list(folder.resolve("broken/checkpoints")).size());
  }

  @ParameterizedTest
  @CsvSource({"TERM,2", "USR1,1"})
  void aSecondJobIsRefusedAndASignalStopsTheFirstWithACheckpoint(String signal, int ranks)
      throws IOException {
    Path output = folder.resolve("out/tiny-bubble");
    try (Meniscus job =
        Meniscus.start(
            folder,
            "run",
            CASE,
            "-np",
            ranks,
            "--set",
            "time.end=1000",
            "--set",
            "time.step=1e-4")) {
      job.awaitThat(() -> rows(output.resolve("history.csv")) > 1);
      String refusal =
          Meniscus.run(folder, "run", CASE, ranks == 1 ? "--overwrite" : "--resume")
              .expect(2)
              .error();
      assertTrue(refusal.contains("another job"), refusal);
      List<ProcessHandle> all = job.processes();
      job.signal(signal);
      job.await().expect(75);
      Meniscus.assertGone(all);
    }
    Summary summary = Summary.read(output).orElseThrow();
    assertEquals(Summary.Status.STOPPED, summary.status());
    assertEquals(summary.steps() + 1, rows(output.resolve("history.csv")));
    assertTrue(
        Files.isDirectory(
            output.resolve(String.format(Locale.ROOT, "checkpoints/step-%09d", summary.steps()))));
  }

  /** Kills one rank or every process, a moment later or just after a checkpoint is begun. */
  private void kill(Meniscus job, boolean inCheckpoint) throws IOException {
    List<ProcessHandle> all = job.processes();
    List<ProcessHandle> ranks = job.ranks();
    List<ProcessHandle> victims =
        random.nextBoolean() ? all : List.of(ranks.get(random.nextInt(ranks.size())));
    int delay = random.nextInt(30_000_000);
    while (inCheckpoint && !isWritingCheckpoint() && job.launcher().isAlive()) {
      LockSupport.parkNanos(200_000);
    }
    LockSupport.parkNanos(inCheckpoint ? delay / 10 : delay);
    victims.forEach(ProcessHandle::destroyForcibly);
    assertNotEquals(0, job.await().status());
    Meniscus.assertGone(all);
  }

  private static Object[] job(String output, int ranks, long steps) {
    String flags = " --resume --set checkpoint.every=2 --set time.step=0.005 --set time.end=";
    String words = "-o " + output + " -np " + ranks + flags + 0.005 * (double) steps;
    return Stream.concat(Stream.of("run", CASE.toString()), Stream.of(words.split(" "))).toArray();
  }

  private List<Long> frames(String output) throws IOException {
    return FieldSeries.frames(folder.resolve(output)).stream()
        .map(FieldSeries.Frame::step)
        .toList();
  }

  private boolean isWritingCheckpoint() throws IOException {
    return Disk.list(folder.resolve("broken/checkpoints")).stream()
        .anyMatch(entry -> entry.toString().contains(".partial-"));
  }

  private static long rows(Path history) {
    try {
      return Table.read(history).rows();
    } catch (InputException notThereYet) {
      return 0;
    }
  }
}
