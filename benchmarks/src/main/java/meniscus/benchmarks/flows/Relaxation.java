package meniscus.benchmarks.flows;

import java.util.List;
import java.util.Optional;
import meniscus.benchmarks.study.CaseStudy;
import meniscus.benchmarks.study.Curve;
import meniscus.benchmarks.study.Plots;
import meniscus.benchmarks.study.Reference;
import meniscus.benchmarks.study.Request;
import meniscus.benchmarks.study.Result;
import meniscus.benchmarks.study.Scorecard;
import meniscus.benchmarks.study.Study;
import meniscus.benchmarks.study.Variant;

/** An unforced flow of the paper's Section 6.2, whose modified energy must never rise. */
public final class Relaxation extends CaseStudy {
  private static final String ENERGY = "Physical energy";

  /** What the paper reports for its three methods. */
  private final String published;

  private Relaxation(String name, String summary, String published) {
    super(name, summary, Variant.ofMethods("benchmarks/" + name + ".toml"));
    this.published = published;
  }

  public static List<Study> studies() {
    return List.of(
        new Relaxation(
            "six-lobed",
            "the energy law as a six-lobed drop becomes round",
            "mass drift below 2.0e-15, |q - 1| up to 1.9e-6"),
        new Relaxation(
            "coalescence",
            "the energy law as two drops merge",
            "mass drift below 3.0e-15, |q - 1| up to 4.2e-8"));
  }

  @Override
  public void run(Request request, Scorecard card) {
    Optional<Reference> reference = request.reference(2);
    Plots plots = new Plots("time");
    runEach(
        request,
        card,
        run -> {
          judge(run, card);
          plots.draw(ENERGY, run.name(), run.curve("energy"));
          Curve modified = run.curve("modified_energy");
          plots.draw(
              "Modified energy, less its first value",
              run.name(),
              modified.map(value -> value - modified.at(0)));
          plots.draw("q − 1", run.name(), run.curve("q").map(q -> q - 1));
        });
    card.heading("The paper: " + published + ".");
    reference.ifPresent(curve -> plots.overlay(ENERGY, curve, 1));
    plots.save(request.output().resolve(Plots.FILE));
  }

  private static void judge(Result run, Scorecard card) {
    card.atMost("rises of the modified energy", (double) run.curve("modified_energy").rises(0), 0);
    card.atMost("mass drift", run.curve("mass_drift").max(), 1e-12);
    card.atMost("greatest |q - 1|", run.curve("q").map(q -> Math.abs(q - 1)).max(), 1e-5);
    card.figure("energy residual", run.curve("energy_residual").max());
    card.figure("rises of the physical energy", (double) run.curve("energy").rises(0));
    card.figure("physical energy at the end", run.curve("energy").last());
  }
}
