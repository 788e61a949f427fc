package meniscus.benchmarks.scaling;

import java.nio.file.Path;
import java.util.stream.Collectors;
import meniscus.benchmarks.study.Plan;
import meniscus.launch.job.Job;

/** The batch script of one run of a scaling study. */
final class SlurmJob {
  private SlurmJob() {}

  /** Partition, account and time are the site's, and are given to {@code sbatch}. */
  static String script(Plan plan, int ranks, Path coresFile) {
    return """
        #!/usr/bin/env bash
        #SBATCH --job-name=meniscus-%s
        #SBATCH --ntasks=%d
        #SBATCH --exclusive
        set -euo pipefail
        echo "${SLURM_NTASKS:-$(nproc)}" >%s
        exec %s %s --overwrite >%s 2>&1
        """
        .formatted(
            plan.name(),
            ranks,
            quoted(coresFile.toAbsolutePath().toString()),
            quoted(Job.script("meniscus").toString()),
            plan.arguments().stream().map(SlurmJob::quoted).collect(Collectors.joining(" ")),
            quoted(plan.log().toAbsolutePath().toString()));
  }

  /** One word of the shell. */
  static String quoted(String word) {
    return word.matches("[\\w./=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
