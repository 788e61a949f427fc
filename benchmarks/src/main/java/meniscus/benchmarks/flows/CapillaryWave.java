package meniscus.benchmarks.flows;

import java.util.List;
import java.util.Optional;
import meniscus.benchmarks.study.CaseStudy;
import meniscus.benchmarks.study.Curve;
import meniscus.benchmarks.study.Outcome;
import meniscus.benchmarks.study.Plan;
import meniscus.benchmarks.study.Plots;
import meniscus.benchmarks.study.Reference;
import meniscus.benchmarks.study.Request;
import meniscus.benchmarks.study.Result;
import meniscus.benchmarks.study.Scorecard;
import meniscus.benchmarks.study.Variant;

/**
 * A capillary wave whose {@code time.first_step} is too long: as a fixed step, and as a first try.
 */
public final class CapillaryWave extends CaseStudy {
  private static final String CASE = "benchmarks/capillary-wave.toml";
  private static final String GUARD = "guard";
  private static final String AMPLITUDE = "Half the interface's height";

  public CapillaryWave() {
    super(
        "capillary-wave",
        "too long a step: the guard, the default step and the adaptive one",
        List.of(
            Variant.of(GUARD, CASE),
            Variant.of("default", CASE),
            Variant.of("adaptive", CASE, "time.step=adaptive")));
  }

  @Override
  public void run(Request request, Scorecard card) {
    Optional<Reference> reference = request.reference(2);
    Plots plots = new Plots("time");
    List<Result> results =
        runEach(
            request,
            card,
            run -> {
              Curve energy = run.curve("energy");
              card.atMost("last physical energy over the first", energy.last() / energy.at(0), 1);
              card.atMost(
                  "last amplitude over the first", amplitude(run).last() / amplitude(run).at(0), 1);
              card.figure(
                  "steps taken again",
                  run.summary().events().getOrDefault("retaken_steps", 0L).doubleValue());
              plots.draw(AMPLITUDE, run.name(), amplitude(run));
              plots.draw("Physical energy", run.name(), energy);
              plots.draw("Step", run.name(), run.curve("dt"));
            });
    compare(
        results,
        "adaptive",
        "default",
        card,
        (adaptive, fixed) ->
            card.figure(
                "amplitudes' distance over the first",
                amplitude(adaptive).distance(amplitude(fixed)) / amplitude(fixed).at(0)));
    reference.ifPresent(curve -> plots.overlay(AMPLITUDE, curve, 1));
    plots.save(request.output().resolve(Plots.FILE));
  }

  @Override
  protected Plan plan(Variant variant, Request request) {
    return Plan.of(
        variant.name().equals(GUARD) ? AdaptiveStep.withFirstStepFixed(variant, request) : variant,
        request);
  }

  @Override
  protected Optional<Result> execute(Plan plan, Request request, Scorecard card) {
    Outcome outcome = plan.resume(request.overwrite(), card);
    if (!plan.name().equals(GUARD)) {
      return outcome.finished(card);
    }
    if (!outcome.error().isEmpty()) {
      card.say("  " + outcome.error());
    } else if (outcome.finished(card).isEmpty()) {
      return Optional.empty();
    }
    card.require("the guard stops the run", outcome.error().contains("time.guard"));
    return Optional.empty();
  }

  private static Curve amplitude(Result run) {
    return run.curve("interface_max_y")
        .with(run.curve("interface_min_y"), (top, bottom) -> (top - bottom) / 2);
  }
}
