package meniscus.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void thePageIsWhatTheDeclarationsGenerate() throws IOException {
    Path page = Path.of("docs/case-file.md");
    Path fresh = Files.createDirectories(Path.of("io/target")).resolve("case-file.md");
    Files.writeString(fresh, Manual.page());
    assertTrue(Files.mismatch(page, fresh) < 0, "the page is stale: cp " + fresh + " " + page);
  }

  @Test
  void itsExampleIsCompleteAndDrawsNoWarning() {
    String page = Manual.page();
    int start = page.indexOf('\n', page.indexOf("```toml"));
    assertEquals(
        List.of(), Cases.read(page.substring(start, page.indexOf("```", start))).warnings());
  }
}
