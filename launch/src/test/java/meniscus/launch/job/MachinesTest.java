package meniscus.launch.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import meniscus.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachinesTest {
  @TempDir Path folder;

  private Machines read(String text) throws IOException {
    return Machines.read(Files.writeString(folder.resolve("machines"), text));
  }

  @Test
  void ranksAreSharedEvenly() throws IOException {
    Machines machines = read("a\r\n# spare\r\n\r\nb  # second\r\n");
    assertEquals("a:1", machines.share(1));
    assertEquals("a:3,b:2", machines.share(5));
  }

  @Test
  void eachWayOfCountingSlotsWeighsAHost() throws IOException {
    Machines machines = read("a\nb:2\na\na\nc slots=3\n");
    assertEquals(8, machines.slots());
    assertEquals("a:6,b:4,c:6", machines.share(16));
  }

  @Test
  void aBadLineIsNamed() {
    String message = assertThrows(InputException.class, () -> read("a\n-b c\n")).getMessage();
    assertTrue(message.contains("machines:2"), message);
    assertThrows(InputException.class, () -> read("# nothing\n"));
  }
}
