package meniscus.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import meniscus.launch.job.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How jobs of several ranks start and end. */
class LauncherTest {
  private static final Path CASE =
      Path.of("tests/src/test/resources/small-bubble.toml").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void doctorPassesWithWideIndices() {
    Map<String, String> wide = Map.of("MENISCUS_PETSC_LIBRARY", "libpetsc64_real.so.3.18");
    String out = Meniscus.run(folder, wide, "doctor").expect(0).out();
    assertTrue(out.contains("64-bit indices") && out.contains("solve on 2 ranks: ok"), out);
  }

  @Test
  void aLibraryThatIsNotMpiIsRefusedByName() {
    Map<String, String> wrong = Map.of("MENISCUS_MPI_LIBRARY", "libm.so.6");
    String error = Meniscus.run(folder, wrong, "doctor").expect(1).error();
    assertTrue(error.contains("libm.so.6") && error.contains("MENISCUS_MPI_LIBRARY"), error);
  }

  @Test
  void badInputGivesOneLineAndWritesNothing() {
    Meniscus.Result result = Meniscus.run(folder, "run", CASE, "-np", 2, "--set", "time.ned=1");
    assertTrue(result.expect(2).error().contains("time.ned"), result.err());
    assertEquals(List.of(result.error()), withoutWarnings(result));
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void ranksThatAreAlreadyThereReportABadFlagOnce() {
    ProcessBuilder command = Job.command(List.of("run", CASE.toString(), "-np", "3"));
    try (Meniscus job = Meniscus.start(Mpirun.around(2, command.directory(folder.toFile())))) {
      assertTrue(job.await().expect(2).error().contains("started on 2 ranks"));
    }
  }

  @Test
  void ranksThatAreAlreadyThereAreJoinedInAnyLocale() throws IOException {
    Path home = Files.createDirectories(folder.resolve("données d'été"));
    Files.copy(CASE, home.resolve("bulle à air.toml"));
    ProcessBuilder command =
        Job.command(List.of("0", "0", "native", "run", "bulle à air.toml", "--steps", "1"));
    command.directory(home.toFile()).environment().put("LC_ALL", "C");
    try (Meniscus job = Meniscus.start(Mpirun.around(2, command))) {
      job.await().expect(0);
    }
    String summary = Files.readString(home.resolve("out/bulle à air/summary.json"));
    assertTrue(summary.matches("(?s).*\"ranks\": *2\\b.*"), summary);
  }

  @Test
  void aSignalToTheLauncherEndsTheJobWithACheckpoint() {
    try (Meniscus job = running()) {
      List<ProcessHandle> processes = job.processes();
      job.signal("TERM");
      assertEquals(List.of(), withoutWarnings(job.await().expect(75)));
      Meniscus.assertGone(processes);
    }
    assertTrue(folder.resolve("o/checkpoints").toFile().list().length > 0);
  }

  @Test
  void soDoesASignalToEveryProcessAsABatchSystemSendsIt() {
    try (Meniscus job = running()) {
      job.processes().stream().skip(1).forEach(ProcessHandle::destroy);
      job.await().expect(75);
    }
  }

  @Test
  void killingTheLauncherLeavesNoProcess() {
    try (Meniscus job = running()) {
      List<ProcessHandle> processes = job.processes();
      job.signal("KILL");
      Meniscus.assertGone(processes);
    }
  }

  @Test
  void aKilledRankEndsTheJobWithOneMessage() {
    try (Meniscus job = running()) {
      List<ProcessHandle> processes = job.processes();
      job.ranks().get(1).destroyForcibly();
      assertTrue(job.await().expect(1).error().contains("signal 9"));
      Meniscus.assertGone(processes);
    }
  }

  private Meniscus running() {
    Meniscus job = Meniscus.start(folder, "run", CASE, "-np", 2, "-o", "o");
    job.awaitThat(() -> Files.exists(folder.resolve("o/history.csv")));
    assertEquals(2, job.ranks().size());
    return job;
  }

  private static List<String> withoutWarnings(Meniscus.Result result) {
    return result.err().lines().filter(line -> !line.startsWith("warning")).toList();
  }
}
