package meniscus.benchmarks.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ShapesTest {
  @Test
  void aCapHasItsAngle() {
    assertEquals(90, SessileDrop.capAngle(2 * Math.PI, 2), 1e-9);
    assertEquals(45, SessileDrop.capAngle(Math.PI / 4 - 0.5, 1 - Math.sqrt(0.5)), 1e-9);
    assertEquals(120, SessileDrop.capAngle(2 * Math.PI / 3 + Math.sqrt(3) / 4, 1.5), 1e-9);
    assertEquals(Double.NaN, SessileDrop.capAngle(1, Double.NaN));
  }

  @Test
  void aPartOfARoundBubbleIsRound() {
    double radius = 0.25;
    for (int parts : new int[] {1, 2, 4}) {
      double area = Math.PI * radius * radius / parts;
      double circularity = 2 * Math.sqrt(Math.PI * area) / (2 * Math.PI * radius / parts);
      assertEquals(1, circularity * BubbleFigures.mirrorFactor(2, 0.97 * area), 1e-14);
      double volume = 4 * Math.PI * Math.pow(radius, 3) / 3 / parts;
      double sphericity =
          Math.cbrt(36 * Math.PI * volume * volume) / (4 * Math.PI * radius * radius / parts);
      assertEquals(1, sphericity * BubbleFigures.mirrorFactor(3, 1.03 * volume), 1e-14);
    }
  }
}
