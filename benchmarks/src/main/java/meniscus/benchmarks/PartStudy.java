package meniscus.benchmarks;

import java.util.List;
import java.util.function.BooleanSupplier;
import meniscus.benchmarks.remeshing.RemeshingStudy;
import meniscus.benchmarks.study.Request;
import meniscus.benchmarks.study.Scorecard;
import meniscus.benchmarks.study.Study;
import meniscus.partition.comm.Comm;
import org.apache.commons.cli.Option;

/**
 * A study of one part of the solver, which prints its own figures.
 *
 * @param work returns whether they meet their targets
 */
record PartStudy(String name, String summary, List<Option> flags, boolean collective, BooleanSupplier work) implements Study {
  static List<Study> studies() {
    return List.of(
        new PartStudy("remeshing", "the remesher's quality on two analytic metrics", List.of(Request.RANKS, Request.MACHINES), true, () -> RemeshingStudy.run(Comm.world(), System.out)));
  }

  @Override
  public List<String> variants() {
    return List.of();
  }

  @Override
  public void run(Request request, Scorecard card) {
    card.require("all of the above is sound", work.getAsBoolean());
  }
}
