package meniscus.benchmarks.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meniscus.io.InputException;
import meniscus.io.UserFile;
import meniscus.launch.job.StopSignals;

/** What another solver printed: its standard output and error, as files in the study's folder. */
public record Peer(Path output, Path errors) {
  private static final int MOST_BYTES = 64 << 20;
  private static final long LOOK_MILLIS = 250;

  /** Runs a shell command to its end. If it fails or we are told to stop, the card is told. */
  public static Optional<Peer> run(String command, Path folder, Scorecard card) {
    Peer peer = new Peer(folder.resolve("peer.out"), folder.resolve("peer.err"));
    card.heading("The peer: " + command);
    try {
      Files.createDirectories(folder);
      Process process =
          new ProcessBuilder("sh", "-c", command)
              .redirectOutput(peer.output.toFile())
              .redirectError(peer.errors.toFile())
              .start();
      process.getOutputStream().close();
      while (!process.waitFor(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
        if (StopSignals.received().isPresent()) {
          process.descendants().forEach(ProcessHandle::destroy);
          process.destroy();
          card.unfinished("stopped before its end");
          return Optional.empty();
        }
      }
      if (process.exitValue() != 0) {
        String last =
            text(peer.errors)
                .strip()
                .lines()
                .reduce((earlier, later) -> later)
                .orElse("no message");
        throw new InputException(
            "the --peer command ended with status "
                + process.exitValue()
                + " ("
                + last
                + "); see "
                + peer.errors);
      }
      return Optional.of(peer);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run the peer in " + folder + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for the peer", e);
    }
  }

  /** Refuses to set an earlier job's time beside one that is measured now. */
  public static void requireOneSitting(Plan plan, Request request) {
    if (request.peer().isPresent() && !request.overwrite() && plan.measured().isPresent()) {
      throw new InputException(
          plan.folder()
              + " holds an earlier run, but a ratio of times must come from one sitting; add --overwrite, or name another folder with -o");
    }
  }

  /** The number in the last {@code KEY=NUMBER} that it printed; NaN if there is none. */
  public double figure(String key) {
    Matcher found =
        Pattern.compile("(?:^|\\s)" + Pattern.quote(key) + "=(\\S+)")
            .matcher(text(output) + "\n" + text(errors));
    return found
        .results()
        .map(match -> Reference.number(match.group(1)))
        .reduce((earlier, later) -> later)
        .orElse(Double.NaN);
  }

  /** As {@link #figure}, for a time that it must have printed. */
  public double seconds(String key) {
    double seconds = figure(key);
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new InputException(
          "the --peer command must print "
              + key
              + "=SECONDS; what it printed is in "
              + output
              + " and "
              + errors);
    }
    return seconds;
  }

  private static String text(Path file) {
    return UserFile.text(file, "peer's output", MOST_BYTES);
  }
}
