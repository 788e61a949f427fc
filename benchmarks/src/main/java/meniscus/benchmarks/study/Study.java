package meniscus.benchmarks.study;

import java.util.List;
import org.apache.commons.cli.Option;

/** One name of {@code meniscus benchmark NAME}. */
public interface Study {
  String name();

  /** One line for the list of studies. */
  String summary();

  /** The runs that {@code --only} chooses among. */
  List<String> variants();

  /** The flags that mean something to this study. */
  List<Option> flags();

  /** Whether it runs in the command's own ranks, and so starts no jobs. */
  default boolean collective() {
    return false;
  }

  /** Makes the chosen runs, and enters their figures. */
  void run(Request request, Scorecard card);
}
