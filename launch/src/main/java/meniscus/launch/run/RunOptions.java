package meniscus.launch.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What the command line asks of a run.
 *
 * @param output the output folder; absent, it is {@code out/} plus the case's name
 * @param overrides each {@code KEY=VALUE} of {@code --set}
 * @param steps how many steps this job takes at most
 * @param walltime how long this job may last, from the start of its process
 */
public record RunOptions(
    Path caseFile,
    Optional<Path> output,
    List<String> overrides,
    OptionalLong steps,
    Optional<Duration> walltime,
    boolean resume,
    boolean overwrite) {}
