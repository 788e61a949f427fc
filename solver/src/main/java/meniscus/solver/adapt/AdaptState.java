package meniscus.solver.adapt;

import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;

/** A mesh, its reference mesh of the same topology, and what else adaptation remembers. */
public record AdaptState(Mesh mesh, Mesh reference, MeshData memory) {}
