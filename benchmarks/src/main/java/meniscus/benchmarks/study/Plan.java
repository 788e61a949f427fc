package meniscus.benchmarks.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import meniscus.io.InputException;
import meniscus.io.UserFile;
import meniscus.io.input.Case;
import meniscus.io.input.CaseFile;
import meniscus.io.report.Report;
import meniscus.io.table.Summary;
import meniscus.launch.job.Job;
import meniscus.launch.job.StopSignals;
import meniscus.launch.run.Run;
import meniscus.partition.comm.Placement;

/** A checked case, and the folder and flags of the job that is to run it. */
public record Plan(
    String name,
    Path file,
    List<String> overrides,
    Case setup,
    Path folder,
    List<String> rankWords,
    OptionalLong steps) {
  private static final int MOST_BYTES = 64 << 20;

  /** Refuses to start jobs from within one, and passes a request to stop on to them from now on. */
  public static void prepareForJobs(String command) {
    if (Placement.isLaunched()) {
      throw new InputException(command + " starts its own jobs; give it without mpirun or srun");
    }
    StopSignals.listen();
  }

  /** Reads the case, so that bad input is refused before any job starts. */
  public static Plan of(String name, Path file, List<String> overrides, Request request) {
    Case setup = CaseFile.read(file, overrides);
    return new Plan(
        name,
        file,
        overrides,
        setup,
        request.output().resolve(name),
        request.rankWords(),
        request.steps());
  }

  public static Plan of(Variant variant, Request request) {
    return of(
        variant.name(),
        request.caseFile(variant.example()),
        request.overrides(variant.overrides()),
        request);
  }

  /** The same, but of the given number of steps unless the user has chosen one. */
  public Plan orSteps(long usual) {
    return new Plan(
        name, file, overrides, setup, folder, rankWords, OptionalLong.of(steps.orElse(usual)));
  }

  public Plan on(int ranks) {
    List<String> words = new ArrayList<>(rankWords);
    words.addAll(List.of("-np", Integer.toString(ranks)));
    return new Plan(name, file, overrides, setup, folder, words, steps);
  }

  /** The words after {@code meniscus}, but for {@code --resume} or {@code --overwrite}. */
  public List<String> arguments() {
    List<String> words =
        new ArrayList<>(
            List.of(
                "run", file.toAbsolutePath().toString(), "-o", folder.toAbsolutePath().toString()));
    words.addAll(rankWords);
    overrides.forEach(override -> words.addAll(List.of("--set", override)));
    steps.ifPresent(count -> words.addAll(List.of("--steps", Long.toString(count))));
    return words;
  }

  /** Where the latest job's output goes. */
  public Path log() {
    return folder.resolveSibling(name + ".log");
  }

  /** Refuses a folder whose run had other settings, even such as may change on resuming. */
  public void requireSameCase() {
    Path saved = folder.resolve(Report.CASE_FILE);
    if (Files.exists(saved)
        && !UserFile.text(saved, "case file", MOST_BYTES).endsWith(setup.toToml())) {
      throw new InputException(
          folder
              + " holds a run with other settings; replace it with --overwrite, or name another folder with -o");
    }
  }

  /** Runs from the last checkpoint, unless the run has finished. */
  public Outcome resume(boolean overwrite, Scorecard card) {
    if (!overwrite
        && Summary.read(folder)
            .filter(summary -> summary.status() == Summary.Status.FINISHED)
            .isPresent()) {
      return kept(card);
    }
    return start(overwrite ? "--overwrite" : "--resume", card);
  }

  /** Runs in one job from step 0, as a timing must, unless the folder holds such a run. */
  public Outcome measure(boolean overwrite, Scorecard card) {
    return !overwrite && measured().isPresent() ? kept(card) : start("--overwrite", card);
  }

  /** The summary of one unbroken job that took all the steps asked for. */
  public Optional<Summary> measured() {
    return Summary.read(folder)
        .filter(summary -> summary.jobSteps() == summary.steps())
        .filter(
            summary ->
                summary.status() == Summary.Status.FINISHED
                    || (summary.status() == Summary.Status.STOPPED
                        && summary.steps() == steps.orElse(-1)));
  }

  private Outcome kept(Scorecard card) {
    card.progress("  kept from an earlier job, in " + folder);
    return new Outcome(this, Run.DONE, "");
  }

  private Outcome start(String mode, Scorecard card) {
    if (StopSignals.received().isPresent()) {
      return new Outcome(this, Run.STOPPED_EARLY, "");
    }
    Path log = log();
    card.progress("  running; the log is " + log);
    List<String> words = arguments();
    words.add(mode);
    int status = Job.run(words, log);
    List<String> lines = UserFile.text(log, "log", MOST_BYTES).lines().toList();
    lines.stream()
        .filter(line -> line.startsWith("warning: "))
        .distinct()
        .limit(5)
        .forEach(line -> card.progress("  " + line));
    String error =
        lines.stream()
            .filter(line -> line.startsWith("error: "))
            .map(line -> line.substring("error: ".length()))
            .findFirst()
            .orElse("the job ended with status " + status + "; see " + log);
    if (status == Run.BAD_INPUT) {
      throw new InputException(error);
    }
    return new Outcome(
        this, status, status == Run.DONE || status == Run.STOPPED_EARLY ? "" : error);
  }
}
