package meniscus.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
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

  private static final int STEPS_FOR_A_KILL = 5;

  private final Random random = new Random(6);
  private final Path folder;

  InterruptionTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @Test
  void killedAtRandomAndResumedOnAnyRanksItEndsAtTheUnbrokenAnswer() throws IOException {
    Meniscus.run(folder, job("unbroken", 1)).expect(0);
    assertTrue(
        Arrays.stream(Table.read(folder.resolve("unbroken/history.csv")).column("remeshed")).sum()
            >= KILLS);
    int inCheckpoints = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      try (Meniscus job = Meniscus.start(folder, job("broken", 1 + random.nextInt(3)))) {
        long step = (long) STEPS_FOR_A_KILL * kill + 1 + random.nextInt(3);
        Path history = folder.resolve("broken/history.csv");
        job.awaitThat(
            () -> Files.exists(history) && !Files.exists(folder.resolve("broken/summary.json")));
        job.awaitThat(() -> rows(history) > step);
        List<ProcessHandle> all = job.processes();
        List<ProcessHandle> ranks = job.ranks();
        List<ProcessHandle> victims =
            random.nextBoolean() ? all : List.of(ranks.get(random.nextInt(ranks.size())));
        int delay = random.nextInt(30_000_000);
        while (kill % 2 == 0 && !isWritingCheckpoint() && job.launcher().isAlive()) {
          LockSupport.parkNanos(200_000);
        }
        LockSupport.parkNanos(kill % 2 == 0 ? delay / 10 : delay);
        victims.forEach(ProcessHandle::destroyForcibly);
        job.await();
        Meniscus.assertGone(all);
        inCheckpoints += isWritingCheckpoint() ? 1 : 0;
      }
    }
    Meniscus.Result last = Meniscus.run(folder, job("broken", 2)).expect(0);
    assertFalse(last.err().contains("damaged"), last.err());
    System.out.println(
        inCheckpoints + " of " + KILLS + " kills left a checkpoint half written or half removed");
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

  private static Object[] job(String output, int ranks) {
    double end = 0.005 * STEPS_FOR_A_KILL * (KILLS + 1);
    return new Object[] {
      "run",
      CASE,
      "-o",
      output,
      "-np",
      ranks,
      "--resume",
      "--set",
      "time.step=0.005",
      "--set",
      "time.end=" + end,
      "--set",
      "checkpoint.every=2"
    };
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
    return Files.exists(history) ? Table.read(history).rows() : 0;
  }
}
