package meniscus.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Opens a file that a user wrote, in whichever encoding the editor saved it. */
public final class UserFile {
  private UserFile() {}

  /**
   * Opens a file of at most the given size. Pipes are refused: every rank reads the file.
   *
   * @param kind what the file is to the user, such as "case file"
   */
  public static InputStream open(Path file, String kind, long mostBytes) {
    try {
      long size = Files.size(file);
      if (!Files.isRegularFile(file)) {
        String what = Files.isDirectory(file) ? "a folder" : "a pipe or a device";
        throw new InputException(file + ": this is " + what + ", not a " + kind);
      }
      if (size > mostBytes) {
        throw new InputException(
            file + ": " + size + " bytes is over the limit of " + mostBytes + " for a " + kind);
      }
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw unreadable(file, kind, e);
    }
  }

  /** The whole text of a small file, as {@link #decode} gives it. */
  public static String text(Path file, String kind, int mostBytes) {
    return decode(bytes(file, kind, mostBytes));
  }

  /** The whole of a small file. */
  public static byte[] bytes(Path file, String kind, int mostBytes) {
    try (InputStream in = open(file, kind, mostBytes)) {
      return in.readNBytes(mostBytes);
    } catch (IOException e) {
      throw unreadable(file, kind, e);
    }
  }

  public static InputException unreadable(Path file, String kind, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    }
    return new InputException(file + ": cannot read the " + kind + ": " + reason, cause);
  }

  /**
   * The text without a byte-order mark and with LF ending each line. It is UTF-16 or UTF-32 where
   * the first bytes say so, and else UTF-8, with any byte that is not taken as Western European.
   */
  public static String decode(byte[] bytes) {
    String text =
        wideEncoding(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes));
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Detects UTF-16 and UTF-32 by a byte-order mark, or by the zeros of a first ASCII letter. */
  public static Optional<Charset> wideEncoding(byte[] start) {
    if (start.length < 4) {
      return Optional.empty();
    }
    int first = ByteBuffer.wrap(start).getShort(0) & 0xFFFF;
    if (first == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (first == 0xFFFE || start[1] == 0) {
      return Optional.of(start[2] == 0 && start[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE);
    }
    return first == 0xFEFF || start[0] == 0 ? Optional.of(UTF_16BE) : Optional.empty();
  }

  /** Whether {@link #decode} has to guess what some byte means. */
  public static boolean guessed(byte[] bytes) {
    return wideEncoding(bytes).isEmpty() && !narrow(bytes).equals(new String(bytes, UTF_8));
  }

  private static String narrow(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    while (utf8.decode(in, out, true).isError()) {
      // Windows-1252 agrees with Latin-1 on every printable character.
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    return out.flip().toString();
  }
}
