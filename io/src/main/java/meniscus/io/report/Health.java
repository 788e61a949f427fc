package meniscus.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import meniscus.io.table.Summary;

/** The verdict on a run, from its status, its warnings and the worst values in its history. */
public record Health(Grade grade, String headline, List<Check> checks) {
  /** How far a result can be trusted. */
  public enum Grade {
    GOOD,
    DOUBT,
    BAD
  }

  /**
   * One measure of the run beside its limit.
   *
   * @param advice what to do when the limit is passed
   */
  public record Check(String name, double worst, double limit, String advice) {
    /** NaN does not pass. */
    public boolean passes() {
      return worst <= limit;
    }
  }

  public static Health of(RunRecord run) {
    List<Check> checks = checks(run);
    long doubts = checks.stream().filter(check -> !check.passes()).count();
    int warnings = run.summary().map(summary -> summary.warnings().size()).orElse(0);
    Optional<Summary.Status> status = run.summary().map(Summary::status);
    if (status.isEmpty()) {
      return new Health(
          Grade.DOUBT, "Unfinished: the job is still running, or it was killed", checks);
    }
    if (status.get() == Summary.Status.FAILED) {
      return new Health(Grade.BAD, "The run failed", checks);
    }
    String ending = status.get() == Summary.Status.FINISHED ? "Finished" : "Stopped early";
    if (doubts > 0) {
      return new Health(
          Grade.DOUBT,
          ending + ", but " + (doubts == 1 ? "one check fails" : doubts + " checks fail"),
          checks);
    }
    if (warnings > 0) {
      return new Health(
          Grade.DOUBT,
          ending + "; every check passes, but read the " + (warnings == 1 ? "warning" : "warnings"),
          checks);
    }
    return new Health(Grade.GOOD, ending + ", and every check passes", checks);
  }

  private static List<Check> checks(RunRecord run) {
    List<Check> checks = new ArrayList<>();
    String tighten = "Lower solver.tolerance, or set solver.preset = \"direct\".";
    run.summary()
        .ifPresent(
            summary ->
                checks.add(
                    new Check(
                        "Mass drift, over the domain's measure",
                        distance(run.column("mass_drift"), 0) / summary.scales().domainMeasure(),
                        1e-10,
                        tighten)));
    checks.add(
        new Check(
            "Residual of the energy balance",
            distance(run.column("energy_residual"), 0),
            1e-8,
            tighten));
    checks.add(
        new Check(
            "Distance of q from 1",
            distance(run.column("q"), 1),
            1e-3,
            "The step is too long for the coupling: shorten time.step."));
    double overshoot =
        Math.max(distance(run.column("phase_min"), 0), distance(run.column("phase_max"), 0)) - 1;
    checks.add(
        new Check(
            "Overshoot of the phase beyond ±1",
            Math.max(0, overshoot),
            0.1,
            "The interface is not resolved: refine the mesh, or shorten time.step."));
    double[] volume = run.column("volume");
    if (volume[0] > 0) {
      checks.add(
          new Check(
              "Relative change in the second fluid's volume",
              distance(volume, volume[0]) / volume[0],
              0.05,
              "Unless a source adds phase, the fluid is dissolving: lower the thickness or the mobility."));
    }
    return checks;
  }

  private static double distance(double[] values, double from) {
    return Arrays.stream(values).map(value -> Math.abs(value - from)).max().orElse(0);
  }
}
