package meniscus.launch;

import java.util.List;
import meniscus.io.InputException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/**
 * A word after {@code meniscus}. Other modules add theirs through {@link java.util.ServiceLoader}.
 */
public interface Command {
  String name();

  /** The operands as the help shows them, such as {@code CASE.toml}. */
  String operands();

  /** One line for the help. */
  String summary();

  /** The flags, but for {@code --help}. */
  Options options();

  /**
   * Does the work and returns the exit status.
   *
   * @throws InputException for bad input, which is printed once and gives status 2
   */
  int execute(CommandLine line);

  /** A flag {@code --name VALUE}. */
  static Option valued(String name, String value, String help) {
    return Option.builder().longOpt(name).hasArg().argName(value).desc(help).get();
  }

  /** The one operand of a command that takes one. */
  default String onlyOperand(CommandLine line) {
    List<String> given = line.getArgList();
    if (given.size() != 1) {
      throw new InputException(
          "%s takes one %s, but was given %s"
              .formatted(name(), operands(), given.isEmpty() ? "none" : String.join(", ", given)));
    }
    return given.get(0);
  }
}
