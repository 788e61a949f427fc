package meniscus.io.input.settings;

import java.util.Locale;
import java.util.regex.Pattern;
import meniscus.io.InputException;
import meniscus.io.Spelling;

/**
 * Turns TOML as people type it into strict TOML, where only one meaning is possible, and refuses
 * nesting that would exhaust the parser's stack. Strings and line numbers stay as they are.
 */
final class TypedText {
  private static final Pattern FLAG = Pattern.compile("(?i)true|false");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("=[^\"'\\[]*\\d,\\d");

  private final String text;
  private final String source;
  private final StringBuilder out = new StringBuilder();
  private int at;

  private TypedText(String text, String source) {
    this.text = text;
    this.source = source;
  }

  static String strict(String text, String source) {
    return new TypedText(text, source).convert();
  }

  /** The likely cause of a syntax error on a line, as a clause; empty if none is known. */
  static String advice(String line) {
    if (DECIMAL_COMMA.matcher(line.substring(0, Math.min(line.length(), 200))).find()) {
      return "; write a decimal point, not a decimal comma";
    }
    if (line.matches(".*[\u2018\u2019\u201C\u201D\u201E].*")) {
      return "; write straight quotes, not typographic ones";
    }
    if (line.startsWith("```")) {
      return "; remove the Markdown code fence";
    }
    if (line.contains("\\")) {
      return "; a backslash needs single quotes around it, and a path may use /";
    }
    if (line.matches("[^=]*+=\\s*+\\p{L}.*")) {
      return "; words and formulas need quotes";
    }
    return line.contains(";") ? "; separate values by commas, and start a comment with #" : "";
  }

  private String convert() {
    int depth = 0;
    int dots = 0;
    int values = 0;
    boolean inValue = false;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (c == '"' || c == '\'') {
        copyString(c);
      } else if (inValue && (Character.isLetterOrDigit(c) || c == '.')) {
        String word = word();
        dots += (int) word.chars().filter(letter -> letter == '.').count();
        out.append(value(word));
      } else {
        depth =
            Math.max(0, depth + (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0));
        dots = c == '\n' || c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
        values += c == '=' || c == ',' || c == '[' || (c == '\n' && depth > 0) ? 1 : 0;
        inValue = c == '=' || (inValue && (c != '\n' || depth > 0));
        out.append(Spelling.isTypesetMinus(c) ? '-' : Character.isSpaceChar(c) ? ' ' : c);
        at++;
      }
      if (depth > Document.MOST_NESTING || dots > Document.MOST_NESTING) {
        throw overLimit("the nesting", Document.MOST_NESTING);
      }
      if (values > Document.MOST_VALUES) {
        throw overLimit(
            "the count of keys, list entries and lines within lists", Document.MOST_VALUES);
      }
    }
    return out.toString();
  }

  private InputException overLimit(String what, int limit) {
    long line = 1 + out.chars().filter(letter -> letter == '\n').count();
    return new InputException(source + ":" + line + ": " + what + " is over the limit of " + limit);
  }

  private String word() {
    int start = at;
    while (at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '.')) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Accepts True, .5 and 5. as well. */
  private static String value(String word) {
    if (FLAG.matcher(word).matches()) {
      return word.toLowerCase(Locale.ROOT);
    }
    return word.replaceFirst("^\\.(?=\\d)", "0.").replaceFirst("^(\\d++)\\.(?=$|[eE])", "$1.0");
  }

  private void copyString(char quote) {
    String triple = String.valueOf(quote).repeat(3);
    boolean multiline = text.startsWith(triple, at);
    String delimiter = multiline ? triple : String.valueOf(quote);
    int end = at + delimiter.length();
    while (end < text.length()
        && !text.startsWith(delimiter, end)
        && (multiline || text.charAt(end) != '\n')) {
      end += quote == '"' && text.charAt(end) == '\\' ? 2 : 1;
    }
    // A multiline string may end in quotes of its own.
    while (multiline && text.startsWith(delimiter, end + 1)) {
      end++;
    }
    end = text.startsWith(delimiter, end) ? end + delimiter.length() : Math.min(end, text.length());
    out.append(text, at, end);
    at = end;
  }
}
