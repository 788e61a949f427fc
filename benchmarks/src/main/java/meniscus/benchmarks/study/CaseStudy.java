package meniscus.benchmarks.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.commons.cli.Option;

/** A study whose variants are case files, each run as a job in a folder of its own. */
public abstract class CaseStudy implements Study {
  private final String name;
  private final String summary;
  private final List<Variant> variants;

  protected CaseStudy(String name, String summary, List<Variant> variants) {
    this.name = name;
    this.summary = summary;
    this.variants = variants;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final List<String> variants() {
    return variants.stream().map(Variant::name).toList();
  }

  @Override
  public List<Option> flags() {
    return Request.jobFlags(Request.CASE, Request.REFERENCE);
  }

  /** The job of a variant. */
  protected Plan plan(Variant variant, Request request) {
    return Plan.of(variant, request);
  }

  /** Runs the job; the result is there if it has figures to judge. */
  protected Optional<Result> execute(Plan plan, Request request, Scorecard card) {
    return plan.resume(request.overwrite(), card).finished(card);
  }

  /** Checks every chosen variant, then runs each and judges it as it ends. */
  protected final List<Result> runEach(Request request, Scorecard card, Consumer<Result> judge) {
    List<Plan> plans =
        variants.stream()
            .filter(variant -> request.chosen().contains(variant.name()))
            .map(variant -> plan(variant, request))
            .toList();
    if (!request.overwrite()) {
      plans.forEach(Plan::requireSameCase);
    }
    List<Result> results = new ArrayList<>();
    for (Plan plan : plans) {
      card.heading(name + ", " + plan.name() + ": " + plan.setup().title());
      Optional<Result> result = execute(plan, request, card);
      if (result.isPresent()) {
        card.say(result.get().describe());
        judge.accept(result.get());
        results.add(result.get());
      }
    }
    return results;
  }

  /** Compares two variants under a heading, if both have results. */
  protected static void compare(
      List<Result> results,
      String first,
      String second,
      Scorecard card,
      BiConsumer<Result, Result> judge) {
    Optional<Result> one =
        results.stream().filter(result -> result.name().equals(first)).findFirst();
    Optional<Result> other =
        results.stream().filter(result -> result.name().equals(second)).findFirst();
    if (one.isPresent() && other.isPresent()) {
      card.heading(first + " against " + second);
      judge.accept(one.get(), other.get());
    }
  }
}
