package meniscus.io.checkpoint;

import java.util.List;
import java.util.SortedMap;
import meniscus.partition.mesh.MeshData;

/**
 * All that a run needs to go on.
 *
 * @param physics the settings that may not change on resuming, by their keys in the case file
 * @param levels this rank's cells of each live time level, newest first
 */
public record Checkpoint(long step, SortedMap<String, String> physics, List<MeshData> levels) {}
