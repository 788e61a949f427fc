package meniscus.launch.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import meniscus.io.InputException;
import meniscus.io.Spelling;
import meniscus.io.UserFile;

/**
 * A machines file: one host a line, as mpjrun reads it. A host counts once for each line that names
 * it, or N times as {@code host:N} or {@code host slots=N}.
 */
public final class Machines {
  private static final int MOST_BYTES = 4 << 20;
  private static final Pattern LINE =
      Pattern.compile("(\\w[\\w.@-]*)(?:(?::|\\s+slots\\s*=\\s*)([1-9]\\d{0,2}))?");

  private final Map<String, Integer> slots;

  private Machines(Map<String, Integer> slots) {
    this.slots = slots;
  }

  public static Machines read(Path file) {
    Map<String, Integer> slots = new LinkedHashMap<>();
    List<String> lines = UserFile.text(file, "machines file", MOST_BYTES).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i).replaceFirst("#.*", "").strip();
      Matcher line = LINE.matcher(text);
      if (line.matches()) {
        int count = line.group(2) == null ? 1 : Integer.parseInt(line.group(2));
        slots.merge(line.group(1), count, Integer::sum);
      } else if (!text.isEmpty()) {
        throw new InputException(
            "%s:%d: expected HOST, HOST:N or HOST slots=N, not %s"
                .formatted(file, i + 1, Spelling.quoted(text)));
      }
    }
    if (slots.isEmpty()) {
      throw new InputException(file + ": the machines file names no host");
    }
    return new Machines(slots);
  }

  public int slots() {
    return slots.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Shares the ranks out in proportion to the slots, in mpirun's form {@code a:2,b:1}. */
  String share(int ranks) {
    List<Map.Entry<String, Long>> shares = new ArrayList<>();
    long total = slots();
    long slotsSoFar = 0;
    long ranksSoFar = 0;
    for (Map.Entry<String, Integer> host : slots.entrySet()) {
      slotsSoFar += host.getValue();
      long due = (slotsSoFar * ranks + total - 1) / total;
      shares.add(Map.entry(host.getKey(), due - ranksSoFar));
      ranksSoFar = due;
    }
    return shares.stream()
        .filter(share -> share.getValue() > 0)
        .map(share -> share.getKey() + ":" + share.getValue())
        .collect(Collectors.joining(","));
  }
}
