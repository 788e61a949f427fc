package meniscus.io.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The file {@code SHA256SUMS}, in the form that {@code sha256sum --check} reads. */
final class Checksums {
  static final String FILE = "SHA256SUMS";

  /** Enough for some 700,000 parts. */
  private static final int MOST_BYTES = 64 << 20;

  private static final Pattern LINE = Pattern.compile("([0-9a-f]{64}) {2}([a-z0-9.-]+)");

  private final Path folder;
  private final Map<String, String> sums = new HashMap<>();

  /** Takes the text of the folder's list. */
  Checksums(Path folder, String text) throws IOException {
    this.folder = folder;
    List<String> lines = Arrays.asList(text.split("\n", -1));
    for (String line : lines.subList(0, lines.size() - 1)) {
      Matcher match = LINE.matcher(line);
      if (!match.matches()) {
        throw new IOException(FILE + " is malformed");
      }
      sums.put(match.group(2), match.group(1));
    }
  }

  /** The text of a folder's list. */
  static String read(Path folder) throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve(FILE))) {
      return new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  static String line(long[] digest, String name) {
    return hex(digest) + "  " + name + "\n";
  }

  /** A file's SHA-256, as four words so that ranks can exchange it. */
  static long[] digest(Path file) throws IOException {
    MessageDigest sha;
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        sha.update(buffer, 0, count);
      }
    }
    long[] words = new long[4];
    ByteBuffer.wrap(sha.digest()).asLongBuffer().get(words);
    return words;
  }

  /** The named file of the folder, once it is known to be as it was written. */
  Path verified(String name) throws IOException {
    String expected = sums.get(name);
    if (expected == null) {
      throw new IOException(FILE + " does not list " + name);
    }
    Path file = folder.resolve(name);
    if (!hex(digest(file)).equals(expected)) {
      throw new IOException(name + " does not match its checksum");
    }
    return file;
  }

  private static String hex(long[] digest) {
    return Arrays.stream(digest)
        .mapToObj(HexFormat.of()::toHexDigits)
        .collect(Collectors.joining());
  }
}
