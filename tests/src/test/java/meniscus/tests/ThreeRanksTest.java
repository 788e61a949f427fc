package meniscus.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs every module's tests that are tagged "ranks" once more, all in one job of three ranks. */
class ThreeRanksTest {
  @Test
  void collectiveTestsAlsoPassOnThreeRanks() {
    List<String> folders =
        Stream.of("partition", "solver", "io", "launch", "benchmarks", "tests")
            .map(module -> Path.of(module, "target", "test-classes").toAbsolutePath())
            .filter(Files::isDirectory)
            .map(Path::toString)
            .toList();
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx2g",
                "-Dfile.encoding=UTF-8",
                "-Djava.library.path=/usr/lib/jni",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                String.join(":", folders) + ":" + System.getProperty("java.class.path"),
                OnRanks.class.getName()));
    java.addAll(folders);
    try (Meniscus job = Meniscus.start(Mpirun.around(3, new ProcessBuilder(java)))) {
      String out = job.await().expect(0).out();
      assertTrue(out.matches("(?s).*\\b[1-9]\\d+ tests passed on 3 ranks.*"), out);
    }
  }
}
