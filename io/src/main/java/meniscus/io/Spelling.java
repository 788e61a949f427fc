package meniscus.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Helps an error message to say what was probably meant. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 60;

  private Spelling() {}

  /** The valid name that the fewest edits reach, ignoring case; the first of several. */
  public static Optional<String> nearest(String typed, Collection<String> valid) {
    String word = shortened(typed).toLowerCase(Locale.ROOT);
    return valid.stream()
        .min(Comparator.comparingInt(name -> edits(word, name.toLowerCase(Locale.ROOT))));
  }

  /** A clause to end a message with, or nothing if no name is valid. */
  public static String suggestion(String typed, Collection<String> valid) {
    return nearest(typed, valid)
        .map(name -> "; the nearest valid name is " + quoted(name))
        .orElse("");
  }

  /** A user's text in quotes, cut short and with control characters made visible. */
  public static String quoted(String text) {
    return '"' + shortened(text).replaceAll("\\p{Cc}", "?") + '"';
  }

  /** Whether typesetting software writes this character for a minus sign. */
  public static boolean isTypesetMinus(int c) {
    return c == '\u2212' || c == '\u2013' || c == '\u2010' || c == '\u2011';
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  /** Insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
  private static int edits(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int substituted = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(substituted, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
