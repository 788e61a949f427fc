package meniscus.benchmarks.scaling;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import meniscus.io.table.Summary;

/**
 * One run of a scaling study.
 *
 * @param cores how many its ranks had among them
 */
record Sample(Summary summary, int cores) {
  static final String SECONDS = "seconds_per_step";
  static final String EFFICIENCY = "efficiency";
  static final String SPEEDUP = "speedup";
  static final String PHASE = "seconds_";
  static final String ITERATIONS = "iterations_";

  /** Ranks that share a core wait for each other, so their times say nothing. */
  boolean timed() {
    return summary.ranks() <= cores;
  }

  /**
   * The figures by column, each for a step or for a solve. The efficiency is the base's
   * core-seconds for a step over ours, and in a weak study for a step and a cell; NaN unless both
   * are timed.
   */
  Map<String, Double> figures(Sample base, boolean weak) {
    double work = weak ? (double) summary.cells() / (double) base.summary.cells() : 1;
    double speedup =
        timed() && base.timed()
            ? work * base.summary.secondsPerStep() / summary.secondsPerStep()
            : Double.NaN;
    double steps = (double) summary.jobSteps();
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("ranks", (double) summary.ranks());
    figures.put("cores", (double) cores);
    figures.put("timings_meaningful", timed() ? 1.0 : 0.0);
    figures.put("steps", steps);
    figures.put("cells", (double) summary.cells());
    figures.put("cells_per_rank", (double) summary.cells() / summary.ranks());
    figures.put("unknowns", (double) summary.unknowns());
    figures.put("imbalance", summary.imbalance());
    spread(figures, "messages_per_step", Summary.Rank::stepMessages, steps);
    spread(figures, "bytes_per_step", Summary.Rank::stepBytes, steps);
    spread(figures, "memory_mib", Summary.Rank::peakRssBytes, 1 << 20);
    summary
        .solverIterations()
        .forEach(
            (system, count) ->
                figures.put(
                    ITERATIONS + system, (double) count.iterations() / (double) count.solves()));
    figures.put(SECONDS, summary.secondsPerStep());
    figures.put(SPEEDUP, speedup);
    figures.put(EFFICIENCY, speedup * base.summary.ranks() / summary.ranks());
    summary
        .stepTimers()
        .forEach((phase, seconds) -> figures.put(PHASE + phase.replaceAll("\\W+", "_"), seconds));
    return figures;
  }

  private void spread(
      Map<String, Double> figures, String name, ToLongFunction<Summary.Rank> figure, double unit) {
    figures.put(
        name + "_mean",
        summary.perRank().stream().mapToLong(figure).average().orElseThrow() / unit);
    figures.put(
        name + "_max",
        (double) summary.perRank().stream().mapToLong(figure).max().orElseThrow() / unit);
    figures.put(name + "_rank0", (double) figure.applyAsLong(summary.perRank().get(0)) / unit);
  }
}
