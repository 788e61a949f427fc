package meniscus.io.input.expression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static meniscus.io.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import meniscus.io.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -x^2                        | -9
          2^x^2                       | 512
          2^-x                        | 0.125
          (-x)**2                     | 9
          x - y - z                   | -13
          z / y / x                   | 1
          1 + x * y - -t              | 13.5
          1.e1 + .5 + 2E-1            | 10.7
          hypot(x, y, z)              | 13
          min(z, y, x) + max(x, y)    | 7
          max(0,1)                    | 1
          atan2(x, -x) / pi           | 0.75
          sin(pi / 6) + cos(pi / 3)   | 1
          tan(pi / 4) * tanh(log(x))  | 0.8
          exp(log(y)) + sqrt(abs(-y)) | 6
          SQRT(Y) \u2212 2 \u00D7 x   | -4
          """)
  void evaluates(String text, double expected) {
    assertEquals(expected, Expression.parse(text, 3).at(3, 4, 12, 0.5), 1e-14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hipot(x, y)            | the nearest valid name is "hypot"
          2 * pie                | the nearest valid name is "pi"
          x + z                  | no z in two dimensions at character 5
          x - 0,5                | decimal comma
          sin(0,5)               | decimal comma
          hypot(x-0,5, y-0,5)    | decimal comma
          hypot(x, y - 0,5)      | decimal comma
          hypot(x - 0,5, y)      | decimal comma
          atan2(x, y, 1)         | takes two arguments, not 3
          2 x                    | expected an operator
          (x                     | found the end
          1e999                  | too large
          System.exit(1)         | unknown variable
          """)
  void namesTheFault(String text, String message) {
    assertRefused(() -> Expression.parse(text, 2), message);
  }

  @Test
  void aLongSumIsFineButDeepNestingIsNot() {
    assertEquals(40_001, Expression.parse("x" + "+x".repeat(40_000), 2).at(1, 0, 0, 0));
    assertEquals(2, Expression.parse("(".repeat(100) + "x" + ")".repeat(100), 2).at(2, 0, 0, 0));
    for (String opening : new String[] {"(", "-", "x^", "sin("}) {
      assertRefused(() -> Expression.parse(opening.repeat(20_000) + "x", 2), "limit of 100 ");
    }
    assertRefused(() -> Expression.parse("1".repeat(100_001), 2), "limit of 100000");
  }

  @Test
  void damagedFormulasGiveResultsOrCleanErrors() {
    Mutations.fuzz(
        1,
        Stream.of(
                "0.7 * tanh((hypot(x - 0.45, 0.8 * (y - 0.6)) - 0.25) / 0.2)",
                "min(x, -y^2, atan2(z, t)) + 1e-3 * pi")
            .map(text -> text.getBytes(UTF_8))
            .toList(),
        bytes -> Expression.parse(new String(bytes, UTF_8), 3).at(1, 2, 3, 4));
  }
}
