package meniscus.launch.run;

import java.time.Duration;
import java.util.Optional;
import meniscus.io.input.OutputSettings;
import meniscus.launch.job.StopSignals;
import meniscus.partition.comm.Comm;

/**
 * When a job writes a checkpoint, and when it stops early. Each rank has its own clock and gets its
 * own signals, so they agree after every step.
 */
final class Schedule {
  /**
   * What to do after a step.
   *
   * @param stop why the job must end now, if it must
   */
  record Decision(boolean checkpoint, Optional<String> stop) {}

  /** Of the wall time, this share is kept for starting and ending, up to the seconds below. */
  private static final double RESERVE = 0.1;

  private static final double MOST_RESERVE = 120;

  /** The seconds between checkpoints that go by the clock. */
  private static final double CHECKPOINT_SECONDS = 600;

  /** How fast a slow step is forgotten; remeshing makes one in some dozens slow. */
  private static final double MEMORY = 0.99;

  private final Comm comm;

  private final OutputSettings output;
  private final double deadline;
  private double lastCheckpoint = Usage.clock();
  private double lastDecision = lastCheckpoint;
  private double slowStep;

  Schedule(Comm comm, OutputSettings output, Optional<Duration> walltime) {
    this.comm = comm;

    this.output = output;
    double allowed = walltime.map(time -> time.toMillis() * 1e-3).orElse(Double.POSITIVE_INFINITY);
    deadline = allowed - Math.min(MOST_RESERVE, RESERVE * allowed);
  }

  /**
   * Collective.
   *
   * @param stepped whether this job has taken a step: each takes one, however short its wall time,
   *     so that a job which requeues itself gets on
   */
  Decision decide(long step, boolean stepped) {
    double now = Usage.clock();
    slowStep = Math.max(MEMORY * slowStep, now - lastDecision);
    lastDecision = now;
    boolean late = now + 2 * slowStep > deadline;
    boolean due =
        output.checkpointEvery() > 0
            ? step % output.checkpointEvery() == 0
            : now - lastCheckpoint > CHECKPOINT_SECONDS;
    long[] agreed =
        comm.max(
            new long[] {
              StopSignals.received().isPresent() ? 1 : 0,
              stepped && late ? 1 : 0,
              stepped && due ? 1 : 0
            });
    if (agreed[2] > 0) {
      lastCheckpoint = now;
    }
    if (agreed[0] > 0) {
      return new Decision(true, Optional.of("a signal"));
    }
    return agreed[1] > 0
        ? new Decision(true, Optional.of("the wall time"))
        : new Decision(agreed[2] > 0, Optional.empty());
  }
}
