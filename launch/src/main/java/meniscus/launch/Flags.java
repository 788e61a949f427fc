package meniscus.launch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meniscus.io.InputException;
import meniscus.io.Spelling;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** Reads flags and their values; whatever is wrong becomes an {@link InputException}. */
public final class Flags {
  /** Slurm's longest form, [D-]HH:MM:SS. Its shorter ones are too easy to misread. */
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,6}):([0-5]?\\d):([0-5]?\\d)");

  private Flags() {}

  static CommandLine parse(Options options, List<String> arguments) {
    try {
      for (String word : arguments.stream().takeWhile(word -> !word.equals("--")).toList()) {
        // The parser would read the slip -overwrit as -o verwrit.
        if (word.matches("-[a-z]{2,}") && !options.hasOption(word)) {
          throw new UnrecognizedOptionException("unknown flag", word);
        }
      }
      return DefaultParser.builder()
          .setAllowPartialMatching(false)
          .setStripLeadingAndTrailingQuotes(false)
          .get()
          .parse(options, arguments.toArray(String[]::new));
    } catch (UnrecognizedOptionException e) {
      List<String> valid = options.getOptions().stream().map(Flags::spelling).toList();
      throw new InputException(
          "unknown flag " + e.getOption() + Spelling.suggestion(e.getOption(), valid), e);
    } catch (MissingArgumentException e) {
      throw new InputException(spelling(e.getOption()) + " needs a value", e);
    } catch (ParseException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The flag as it is typed, with its dashes. */
  static String spelling(Option option) {
    return option.getOpt() != null ? "-" + option.getOpt() : "--" + option.getLongOpt();
  }

  /** Words that parse to the same line. */
  static List<String> words(CommandLine line) {
    List<String> words = new ArrayList<>();
    for (Option option : line.getOptions()) {
      words.add(spelling(option));
      words.addAll(option.getValuesList());
    }
    words.add("--");
    words.addAll(line.getArgList());
    return words;
  }

  /** Every value of a flag that may be repeated. */
  public static List<String> all(CommandLine line, Option flag) {
    return line.hasOption(flag) ? List.of(line.getOptionValues(flag)) : List.of();
  }

  /** The value of a flag; given several times, the last counts. */
  public static Optional<String> text(CommandLine line, Option flag) {
    return all(line, flag).stream().reduce((earlier, later) -> later);
  }

  public static OptionalLong whole(CommandLine line, Option flag, long least, long most) {
    Optional<String> given = text(line, flag);
    if (given.isEmpty()) {
      return OptionalLong.empty();
    }
    String text = given.get();
    if (!text.matches("\\d{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
      throw new InputException(
          "%s needs a whole number from %d to %d, not %s"
              .formatted(spelling(flag), least, most, Spelling.quoted(text)));
    }
    return OptionalLong.of(Long.parseLong(text));
  }

  public static Path path(String text) {
    if (text.isEmpty()) {
      throw new InputException("a path is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(text + " is not a path in this locale's encoding", e);
    }
  }

  static Duration clock(String text) {
    Matcher parts = CLOCK.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "--walltime needs HH:MM:SS or D-HH:MM:SS, not " + Spelling.quoted(text));
    }
    return Duration.ofDays(parts.group(1) == null ? 0 : Long.parseLong(parts.group(1)))
        .plusHours(Long.parseLong(parts.group(2)))
        .plusMinutes(Long.parseLong(parts.group(3)))
        .plusSeconds(Long.parseLong(parts.group(4)));
  }
}
