package meniscus.io.input.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes values as TOML that reads back exactly, in any locale. */
public final class TomlText {
  private TomlText() {}

  public static String number(double value) {
    double size = Math.abs(value);
    if (value == 0 || (size >= 1e-4 && size < 1e9)) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  public static String string(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (Character.isISOControl(c) || c == '\uFEFF') {
        out.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  public static String key(List<String> path) {
    return path.stream()
        .map(part -> part.matches("[A-Za-z0-9_-]+") ? part : string(part))
        .collect(Collectors.joining("."));
  }
}
