package meniscus.solver.adapt.remesh;

import meniscus.partition.mesh.Mesh;

/**
 * What a {@link RemeshEngine} proposes.
 *
 * @param metric the metric, carried to the vertices of this mesh
 * @param changed false when the mesh is the very one that was given; the same on every rank
 */
public record Remeshed(Mesh mesh, double[] metric, boolean changed) {}
