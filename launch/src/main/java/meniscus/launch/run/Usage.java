package meniscus.launch.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import meniscus.partition.comm.Comm;

/** What this process has used since it started: seconds, and traffic through MPJ. */
record Usage(double wallSeconds, double cpuSeconds, long messages, long bytes) {
  static final Usage NONE = new Usage(0, 0, 0, 0);

  private static final double START =
      System.nanoTime() * 1e-9 - ManagementFactory.getRuntimeMXBean().getUptime() * 1e-3;

  static Usage now(Comm comm) {
    Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    return new Usage(
        clock(), cpu.toMillis() * 1e-3, comm.traffic().messages(), comm.traffic().bytes());
  }

  /** Seconds since the process started. */
  static double clock() {
    return System.nanoTime() * 1e-9 - START;
  }

  /** The most memory that was ever resident; 0 where the system does not tell. */
  static long peakResidentBytes() {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*([0-9]+) kB")
              .matcher(Files.readString(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1));
      return peak.find() ? 1024 * Long.parseLong(peak.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  Usage since(Usage earlier) {
    return new Usage(
        wallSeconds - earlier.wallSeconds,
        cpuSeconds - earlier.cpuSeconds,
        messages - earlier.messages,
        bytes - earlier.bytes);
  }
}
