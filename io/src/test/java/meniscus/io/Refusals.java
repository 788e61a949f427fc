package meniscus.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Asserts on the messages that bad input gets. */
public final class Refusals {
  private Refusals() {}

  public static void assertRefused(Executable reading, String... parts) {
    String message = String.valueOf(assertThrows(InputException.class, reading).getMessage());
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "no <" + part + "> in: " + message);
    }
  }
}
