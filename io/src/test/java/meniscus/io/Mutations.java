package meniscus.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Seeded fuzzing: damaged copies of sound files must give a result or a clean error. */
public final class Mutations {
  private static final int INPUTS = 10_000;
  private static final Pattern WORD = Pattern.compile("[\\w.$+-]+");
  private static final List<String> PIECES =
      List.of(
          "0",
          "-1",
          "1",
          "2",
          "3",
          "7",
          "1e-59",
          "1e59",
          "1e308",
          "1e999",
          "nan",
          "inf",
          "2147483647",
          "49999999",
          "-9223372036854775808",
          "99999999999999999999",
          "0,5",
          "\u2212",
          "\"",
          "'''",
          "\\",
          "\\u",
          "\\U99999999",
          "[",
          "]",
          "[[",
          "{",
          "}",
          "(",
          ")",
          "^",
          ",",
          ".",
          "=",
          "#",
          "\n",
          "\r",
          "\0",
          "true",
          "[]",
          "{}",
          "[{}]",
          "1979-05-27",
          "25:61:00",
          "\uD83D\uDCA7",
          "$Nodes",
          "End",
          "");

  private Mutations() {}

  /** Fails on any other exception, and if nearly all inputs meet the same fate. */
  public static void fuzz(long seed, List<byte[]> samples, Consumer<byte[]> reader) {
    Random random = new Random(seed);
    int accepted = 0;
    for (int i = 0; i < INPUTS; i++) {
      String text = new String(samples.get(i % samples.size()), ISO_8859_1);
      for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
        text = mutated(text, random);
      }
      try {
        reader.accept(text.getBytes(ISO_8859_1));
        accepted++;
      } catch (InputException e) {
        String message = String.valueOf(e.getMessage());
        assertFalse(
            message.isBlank() || message.contains("Exception") || message.contains("\n"), message);
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError("input " + i + " of seed " + seed + ":\n" + text, e);
      }
    }
    assertTrue(accepted > INPUTS / 100 && accepted < INPUTS * 9 / 10, accepted + " accepted");
  }

  private static String mutated(String text, Random random) {
    int from = random.nextInt(text.length());
    int to = Math.min(text.length(), from + 1 + random.nextInt(20));
    String piece =
        new String(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8), ISO_8859_1);
    List<MatchResult> words =
        WORD.matcher(text).region(from, text.length()).results().limit(2).toList();
    int kind = random.nextInt(9);
    if (kind > 4 && words.size() == 2) {
      return text.substring(0, words.get(1).start()) + piece + text.substring(words.get(1).end());
    }
    return text.substring(0, from)
        + switch (kind) {
          case 0 ->
              (char) (text.charAt(from) ^ (1 << random.nextInt(8))) + text.substring(from + 1);
          case 1 -> text.substring(to);
          case 2 -> text.substring(from, to).repeat(random.nextInt(4)) + text.substring(from);
          case 3 -> "";
          default -> piece + text.substring(from);
        };
  }
}
