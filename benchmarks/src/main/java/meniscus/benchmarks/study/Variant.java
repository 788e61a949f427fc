package meniscus.benchmarks.study;

import java.util.List;
import java.util.stream.Stream;

/**
 * One run of a study.
 *
 * @param example its case file's path in the folder of examples
 * @param overrides KEY=VALUE, which set it apart from other runs of that file
 */
public record Variant(String name, String example, List<String> overrides) {
  public static Variant of(String name, String example, String... overrides) {
    return new Variant(name, example, List.of(overrides));
  }

  /** The paper's three methods on one case. */
  public static List<Variant> ofMethods(String example) {
    return Stream.of(Method.values())
        .map(method -> new Variant(method.label(), example, method.overrides()))
        .toList();
  }

  public Variant with(List<String> more) {
    return new Variant(name, example, Stream.concat(overrides.stream(), more.stream()).toList());
  }
}
