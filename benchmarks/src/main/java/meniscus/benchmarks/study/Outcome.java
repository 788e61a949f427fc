package meniscus.benchmarks.study;

import java.util.Optional;
import meniscus.io.table.History;
import meniscus.io.table.Summary;
import meniscus.io.table.Table;
import meniscus.launch.run.Run;

/**
 * How a plan's job ended.
 *
 * @param error empty unless it failed
 */
public record Outcome(Plan plan, int status, String error) {
  /** The run, if it reached its end time. If not, the card is told. */
  public Optional<Result> finished(Scorecard card) {
    return result(
        Summary.read(plan.folder()).filter(summary -> summary.status() == Summary.Status.FINISHED),
        card);
  }

  /** The run, if one job took all its steps. If not, the card is told. */
  public Optional<Result> measured(Scorecard card) {
    return result(plan.measured(), card);
  }

  private Optional<Result> result(Optional<Summary> summary, Scorecard card) {
    if (status == Run.DONE && summary.isPresent()) {
      return Optional.of(
          new Result(plan, summary.get(), Table.read(plan.folder().resolve(History.FILE))));
    }
    if (error.isEmpty()) {
      card.unfinished("stopped before its end");
    } else {
      card.say("  " + error);
      card.require("the run reaches its end", false);
    }
    return Optional.empty();
  }
}
