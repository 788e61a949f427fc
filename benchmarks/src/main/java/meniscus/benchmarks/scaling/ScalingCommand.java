package meniscus.benchmarks.scaling;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import meniscus.benchmarks.study.Plan;
import meniscus.benchmarks.study.Plots;
import meniscus.benchmarks.study.Request;
import meniscus.benchmarks.study.Scorecard;
import meniscus.io.InputException;
import meniscus.io.Spelling;
import meniscus.io.UserFile;
import meniscus.io.input.CaseFile;
import meniscus.io.table.Summary;
import meniscus.launch.Command;
import meniscus.launch.Flags;
import meniscus.launch.job.Machines;
import meniscus.launch.run.Run;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/** {@code meniscus scaling}: one case on several rank counts, here or through Slurm. */
public final class ScalingCommand implements Command {
  /** Forty after the twenty that a summary leaves out of its time. */
  private static final int STEPS = 60;

  private static final Option RANKS =
      Command.valued("ranks", "1,2,4", "the rank counts; the least is the base of the others");
  private static final Option WEAK =
      Option.builder()
          .longOpt("weak")
          .desc("refine, so that each rank keeps its number of cells")
          .get();
  private static final Option SLURM =
      Option.builder()
          .longOpt("slurm")
          .desc("write a Slurm job for each count, and run nothing")
          .get();
  private static final Option COLLECT =
      Option.builder()
          .longOpt("collect")
          .desc("gather the results of those jobs, and run nothing")
          .get();

  /** For {@link java.util.ServiceLoader}. */
  public ScalingCommand() {}

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public String operands() {
    return "CASE.toml";
  }

  @Override
  public String summary() {
    return "a strong or weak scaling study: a table, a CSV and plots";
  }

  @Override
  public Options options() {
    Options options = new Options();
    Stream.of(
            RANKS,
            WEAK,
            Request.STEPS,
            Request.SET,
            Request.OUTPUT,
            Request.OVERWRITE,
            Request.MACHINES,
            SLURM,
            COLLECT)
        .forEach(options::addOption);
    return options;
  }

  @Override
  public int execute(CommandLine line) {
    Path file = Flags.path(onlyOperand(line));
    List<Integer> counts =
        counts(
            Flags.text(line, RANKS)
                .orElseThrow(
                    () ->
                        new InputException(
                            "scaling needs the rank counts, such as --ranks 1,2,4")));
    if (line.hasOption(SLURM) && line.hasOption(COLLECT)) {
      throw new InputException(
          "--slurm writes the jobs, and --collect reads their results: give only one of them");
    }
    Plan.prepareForJobs(name());
    boolean weak = line.hasOption(WEAK);
    String usual =
        CaseFile.read(file, Flags.all(line, Request.SET)).name() + (weak ? "-weak" : "-strong");
    Request request = new Request(line, Request.output(line, usual), List.of());
    int cores =
        Flags.text(line, Request.MACHINES)
            .map(Flags::path)
            .map(Machines::read)
            .map(Machines::slots)
            .orElse(Runtime.getRuntime().availableProcessors());
    Scorecard card = new Scorecard(System.out);
    SortedMap<Integer, Plan> plans = plans(file, counts, weak, request, card);
    if (line.hasOption(SLURM)) {
      writeJobs(plans, card);
      return Run.DONE;
    }
    List<Sample> samples = new ArrayList<>();
    plans.forEach(
        (ranks, plan) ->
            (line.hasOption(COLLECT) ? collect(plan, card) : measure(plan, request, cores, card))
                .ifPresent(summary -> samples.add(new Sample(summary, cores(plan)))));
    if (!samples.isEmpty()) {
      ScalingTable table = new ScalingTable(samples, weak);
      card.heading(table.text());
      Plots.write(request.output().resolve("scaling.txt"), card.text());
      Plots.write(request.output().resolve("scaling.csv"), table.csv());
      Plots.write(request.output().resolve("ranks.csv"), table.ranksCsv());
      table.plots().save(request.output().resolve("scaling.svg"));
      card.progress("See scaling.csv, ranks.csv and scaling.svg in " + request.output());
    }
    return card.status();
  }

  /** Ascending, each once. */
  static List<Integer> counts(String text) {
    List<String> words = Stream.of(text.split(",", -1)).map(String::strip).toList();
    if (!words.stream().allMatch(word -> word.matches("[1-9]\\d{0,4}"))) {
      throw new InputException(
          "--ranks needs whole numbers from 1 to 99999 with commas between, not "
              + Spelling.quoted(text));
    }
    return words.stream().map(Integer::valueOf).distinct().sorted().toList();
  }

  private static SortedMap<Integer, Plan> plans(
      Path file, List<Integer> counts, boolean weak, Request request, Scorecard card) {
    SortedMap<Integer, Plan> plans = new TreeMap<>();
    List<String> scaled = new ArrayList<>();
    for (int ranks : counts) {
      Plan plan = Plan.of("ranks-" + ranks, file, request.overrides(List.of()), request);
      if (weak) {
        Refinement refinement = Refinement.of(plan, (double) ranks / counts.get(0));
        scaled.add("  " + plan.name() + ": " + refinement.describe());
        plan = refinement.plan(plan.name(), request);
      }
      if (!request.overwrite() || request.line().hasOption(COLLECT)) {
        plan.requireSameCase();
      }
      plans.put(ranks, plan.orSteps(STEPS).on(ranks));
    }
    card.heading((weak ? "Weak" : "Strong") + " scaling of " + file);
    scaled.forEach(card::say);
    return plans;
  }

  private static void writeJobs(SortedMap<Integer, Plan> plans, Scorecard card) {
    card.progress(
        "Submit these with your partition, account and time; then give this command with --collect in place of --slurm.");
    plans.forEach(
        (ranks, plan) -> {
          Path script = plan.folder().resolveSibling(plan.name() + ".sbatch");
          Plots.write(script, SlurmJob.script(plan, ranks, coresFile(plan)));
          card.progress("  sbatch " + SlurmJob.quoted(script.toString()));
        });
  }

  private static Optional<Summary> measure(Plan plan, Request request, int cores, Scorecard card) {
    card.progress(plan.name());
    if (request.overwrite() || plan.measured().isEmpty()) {
      Plots.write(coresFile(plan), cores + "\n");
    }
    return plan.measure(request.overwrite(), card).measured(card).map(result -> result.summary());
  }

  private static Optional<Summary> collect(Plan plan, Scorecard card) {
    Optional<Summary> failed =
        Summary.read(plan.folder()).filter(summary -> summary.status() == Summary.Status.FAILED);
    if (failed.isPresent()) {
      card.say("  " + plan.name() + ": " + failed.get().message());
      card.require("the run reaches its end", false);
    } else if (plan.measured().isEmpty()) {
      card.unfinished(
          plan.name() + " has no result of " + plan.steps().orElseThrow() + " steps yet");
    }
    return plan.measured();
  }

  /** Written where a job starts: the machine that collects the results may be another. */
  private static Path coresFile(Plan plan) {
    return plan.folder().resolveSibling(plan.name() + ".cores");
  }

  /** 0 where the count is lost, so that the times do not pass for meaningful. */
  private static int cores(Plan plan) {
    String text =
        Files.exists(coresFile(plan))
            ? UserFile.text(coresFile(plan), "count of cores", 1 << 20).strip()
            : "";
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
  }
}
