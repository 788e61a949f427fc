package meniscus.benchmarks.flows;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import meniscus.benchmarks.study.CaseStudy;
import meniscus.benchmarks.study.Curve;
import meniscus.benchmarks.study.Plots;
import meniscus.benchmarks.study.Reference;
import meniscus.benchmarks.study.Request;
import meniscus.benchmarks.study.Result;
import meniscus.benchmarks.study.Scorecard;
import meniscus.benchmarks.study.Variant;
import meniscus.io.input.Units;
import meniscus.io.table.ProbeTable;
import meniscus.io.table.Table;
import meniscus.solver.model.Physics;
import org.apache.commons.cli.Option;

/**
 * A round bubble at rest, in two systems of units. The first probe is inside it, the second
 * outside.
 */
public final class StaticDrop extends CaseStudy {
  private static final String JUMP = "Pressure jump over Laplace's";
  private static final double SAME = 1e-6;

  public StaticDrop() {
    super(
        "static-drop",
        "Laplace's jump and spurious currents of an air bubble in water",
        List.of(
            Variant.of("si", "benchmarks/static-drop.toml"),
            Variant.of("micro", "benchmarks/static-drop-micro.toml")));
  }

  @Override
  public List<Option> flags() {
    return Request.jobFlags(Request.REFERENCE);
  }

  @Override
  public void run(Request request, Scorecard card) {
    Optional<Reference> reference = request.reference(2);
    Plots plots = new Plots("share of the run");
    List<Result> results =
        runEach(
            request,
            card,
            run -> {
              Curve currents = capillaryNumber(run);
              double laplace = laplace(run);
              card.withinPerCent("pressure jump at the end", jump(run).last(), laplace, 1);
              card.figure("greatest speed at the end", run.curve("speed_max").last());
              card.figure("its capillary number", currents.last());
              card.figure("the greatest capillary number", currents.max());
              card.beside(
                  "the bubble's volume at the end",
                  run.curve("volume").last(),
                  run.curve("volume").at(0));
              plots.draw(
                  JUMP,
                  run.name(),
                  jump(run).map(value -> value / laplace).stretched(1 / currents.end()));
              plots.draw(
                  "Spurious currents, as a capillary number",
                  run.name(),
                  currents.stretched(1 / currents.end()));
            });
    compare(
        results,
        "micro",
        "si",
        card,
        (micro, si) -> {
          card.atMost(
              "relative difference in the jump",
              difference(micro, si, run -> jump(run).last() / run.setup().units().pressure()),
              SAME);
          card.atMost(
              "in the energy",
              difference(
                  micro, si, run -> run.curve("energy").last() / run.setup().units().energy()),
              SAME);
          card.atMost(
              "in the volume",
              difference(
                  micro, si, run -> run.curve("volume").last() / run.setup().units().volume()),
              SAME);
          card.atMost(
              "in the greatest capillary number",
              difference(micro, si, run -> capillaryNumber(run).max()),
              SAME);
        });
    reference.ifPresent(curve -> plots.overlay(JUMP, curve, 1));
    plots.save(request.output().resolve(Plots.FILE));
  }

  private static double difference(Result one, Result other, ToDoubleFunction<Result> figure) {
    return Math.abs(figure.applyAsDouble(one) / figure.applyAsDouble(other) - 1);
  }

  private static Curve jump(Result run) {
    Table probes = Table.read(run.plan().folder().resolve(ProbeTable.FILE));
    Curve inside = new Curve(probes.column("time"), probes.column("probe1_pressure"));
    return inside.with(
        new Curve(inside.times(), probes.column("probe2_pressure")), (in, out) -> in - out);
  }

  /** (d − 1) σ/R, with the radius at the start. */
  private static double laplace(Result run) {
    Units units = run.setup().units();
    double radius = (run.curve("interface_max_x").at(0) - run.curve("interface_min_x").at(0)) / 2;
    return (units.dim() - 1)
        * run.setup().problem().physics().surfaceTension()
        * units.pressure()
        * units.length()
        / radius;
  }

  /** η |u| / σ, with the outer fluid's viscosity. */
  private static Curve capillaryNumber(Result run) {
    Physics physics = run.setup().problem().physics();
    double factor =
        physics.viscosity().first()
            / (physics.reynolds() * physics.surfaceTension() * run.setup().units().velocity());
    return run.curve("speed_max").map(speed -> factor * speed);
  }
}
