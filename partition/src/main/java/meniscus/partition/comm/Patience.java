package meniscus.partition.comm;

import java.util.concurrent.locks.LockSupport;

/**
 * How a rank waits between two looks at the network. With a core to itself it spins. Where ranks
 * share cores it yields, and then sleeps for a small part of the time it has waited so far.
 */
final class Patience {
  private static final boolean SHARED_CORES = Placement.sharesCores();
  private static final long YIELD_NANOS = 300_000;
  private static final long LONGEST_SLEEP_NANOS = 1_000_000;

  private final long start = System.nanoTime();

  void pause() {
    if (!SHARED_CORES) {
      Thread.onSpinWait();
      return;
    }
    long waited = System.nanoTime() - start;
    if (waited < YIELD_NANOS) {
      yieldCore();
    } else {
      LockSupport.parkNanos(Math.min(waited / 16, LONGEST_SLEEP_NANOS));
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // The core goes to another process, not another thread.
  private static void yieldCore() {
    Thread.yield();
  }
}
