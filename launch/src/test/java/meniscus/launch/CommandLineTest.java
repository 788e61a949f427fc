package meniscus.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import meniscus.io.InputException;
import meniscus.launch.run.RunOptions;
import org.apache.commons.cli.CommandLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private final RunCommand run = new RunCommand();

  private CommandLine parse(String text) {
    return Flags.parse(run.options(), List.of(text.split(" ", -1)));
  }

  @Test
  void flagsReachTheRunAndItsRanksUnchanged() {
    CommandLine line =
        parse(
            "--set a=\"x\" c.toml -np 2 --set=b=-1 -o d --steps 3 --walltime 1-02:03:04 --resume");
    RunOptions expected =
        new RunOptions(
            Path.of("c.toml"),
            Optional.of(Path.of("d")),
            List.of("a=\"x\"", "b=-1"),
            OptionalLong.of(3),
            Optional.of(Duration.parse("P1DT2H3M4S")),
            true,
            false);
    assertEquals(expected, run.read(line));
    assertEquals(expected, run.read(Flags.parse(run.options(), Flags.words(line))));
  }

  @ParameterizedTest
  @CsvSource({
    "c.toml --resum, --resume",
    "c.toml -overwrit, --overwrite",
    "c.toml -n 2, -np",
    "c.toml --steps, --steps needs a value",
    "c.toml --steps 1.5, whole number",
    "c.toml --steps -1, whole number",
    "c.toml --walltime 10:00, HH:MM:SS",
    "c.toml d.toml, d.toml",
    "--resume, none"
  })
  void aMistakeIsNamed(String line, String hint) {
    String message = assertThrows(InputException.class, () -> run.read(parse(line))).getMessage();
    assertTrue(message.contains(hint), message);
  }

  @Test
  void onlyMpjsNativeDeviceIsAccepted() {
    assertEquals(List.of("doctor"), Main.withoutMpjPrefix(List.of("0", "0", "native", "doctor")));
    InputException refusal =
        assertThrows(
            InputException.class, () -> Main.withoutMpjPrefix(List.of("1", "4", "smpdev", "run")));
    assertTrue(refusal.getMessage().contains("-dev native"));
  }
}
