package meniscus.io.input.settings;

import java.util.List;
import java.util.Optional;

/**
 * The one declaration of a key of the case file. Checking, the filled-in case and the manual all
 * come from it.
 *
 * @param path the table and the key
 * @param unit the physical dimension in words; empty for a pure number or a word
 * @param fallback the default, where it is the same for every case
 * @param absent what happens without the key, in words; empty if it is required
 * @param fixed whether a run that resumes must keep the value
 */
public record Setting<T>(
    List<String> path,
    Kind<T> kind,
    String help,
    String unit,
    Optional<T> fallback,
    String absent,
    boolean fixed) {

  /** A required pure number or word, at a dotted key, that is fixed for the length of a run. */
  public static <T> Setting<T> of(String key, Kind<T> kind, String help) {
    return new Setting<>(List.of(key.split("\\.")), kind, help, "", Optional.empty(), "", true);
  }

  public Setting<T> in(String dimension) {
    return new Setting<>(path, kind, help, dimension, fallback, absent, fixed);
  }

  public Setting<T> byDefault(T value) {
    String shown = "`" + kind.writer().apply(value) + "`";
    return new Setting<>(path, kind, help, unit, Optional.of(value), shown, fixed);
  }

  /** Makes the key optional, with a default that depends on the case. */
  public Setting<T> whenAbsent(String rule) {
    return new Setting<>(path, kind, help, unit, fallback, rule, fixed);
  }

  public Setting<T> changeable() {
    return new Setting<>(path, kind, help, unit, fallback, absent, false);
  }

  /** The same setting at another place, for tables whose names the user chooses. */
  public Setting<T> at(List<String> otherPath) {
    return new Setting<>(otherPath, kind, help, unit, fallback, absent, fixed);
  }

  public String key() {
    return TomlText.key(path);
  }

  /** The table that holds the key; empty at the top of the file. */
  public String table() {
    return path.size() > 1 ? path.get(0) : "";
  }

  /** The key as it is written inside its table. */
  public String name() {
    return TomlText.key(path.subList(path.size() > 1 ? 1 : 0, path.size()));
  }
}
