package meniscus.benchmarks.study;

import java.io.PrintStream;
import java.util.Locale;
import meniscus.io.report.Markup;
import meniscus.launch.run.Run;

/**
 * A study's figures beside their references and targets, printed as they come. NaN meets no target.
 */
public final class Scorecard {
  private static final int DIGITS = 6;

  private final PrintStream out;
  private final StringBuilder text = new StringBuilder();
  private int met;
  private int missed;
  private int unfinished;

  public Scorecard(PrintStream out) {
    this.out = out;
  }

  /** A line that is shown, but is no part of the results. */
  public void progress(String line) {
    out.println(line);
  }

  public void say(String line) {
    text.append(line).append('\n');
    out.println(line);
  }

  public void heading(String title) {
    say((text.isEmpty() ? "" : "\n") + title);
  }

  /** A figure without a target. */
  public void figure(String name, double value) {
    row(name, number(value), "", "");
  }

  /** A figure beside its reference, without a target. */
  public void beside(String name, double value, double reference) {
    row(name, number(value), comparison(value, reference), "");
  }

  public void withinPerCent(String name, double value, double reference, double perCent) {
    boolean good = Math.abs(errorPerCent(value, reference)) <= perCent;
    row(
        name,
        number(value),
        comparison(value, reference),
        verdict(good, "within " + number(perCent) + " %"));
  }

  public void atMost(String name, double value, double most) {
    row(name, number(value), "", verdict(value <= most, "at most " + number(most)));
  }

  public void atLeast(String name, double value, double least) {
    row(name, number(value), "", verdict(value >= least, "at least " + number(least)));
  }

  public void between(String name, double value, double least, double most) {
    row(
        name,
        number(value),
        "",
        verdict(value >= least && value <= most, number(least) + " to " + number(most)));
  }

  /** A target that is a statement. */
  public void require(String statement, boolean holds) {
    row(statement, holds ? "yes" : "no", "", verdict(holds, "yes"));
  }

  /** A run that was stopped, and whose targets are therefore open. */
  public void unfinished(String message) {
    unfinished++;
    say("  " + message);
  }

  /** Says how the study went. */
  public void conclude() {
    heading(
        "Targets: "
            + met
            + " met, "
            + missed
            + " missed."
            + (unfinished > 0
                ? " Unfinished runs: " + unfinished + "; give the command again to go on."
                : ""));
  }

  /** The command's exit status. */
  public int status() {
    if (missed > 0) {
      return Run.FAILED;
    }
    return unfinished > 0 ? Run.STOPPED_EARLY : Run.DONE;
  }

  /** All that was said. */
  public String text() {
    return text.toString();
  }

  public static double errorPerCent(double value, double reference) {
    return 100 * (value - reference) / Math.abs(reference);
  }

  private String verdict(boolean good, String target) {
    if (good) {
      met++;
    } else {
      missed++;
    }
    return (good ? "met: " : "MISSED: ") + target;
  }

  private void row(String name, String value, String comparison, String verdict) {
    say(
        String.format(Locale.ROOT, "  %-40s %11s  %-30s %s", name, value, comparison, verdict)
            .stripTrailing());
  }

  private static String comparison(double value, double reference) {
    return String.format(
        Locale.ROOT, "against %-10s %+7.3f %%", number(reference), errorPerCent(value, reference));
  }

  private static String number(double value) {
    return Markup.number(value, DIGITS);
  }
}
