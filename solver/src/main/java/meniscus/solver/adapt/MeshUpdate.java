package meniscus.solver.adapt;

import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;
import meniscus.solver.adapt.remesh.RemeshEngine;
import meniscus.solver.linear.LinearSolvers;
import meniscus.solver.model.Fields;
import meniscus.solver.model.Problem;
import meniscus.solver.monitor.Monitor;

/** Chooses each level's mesh. */
public interface MeshUpdate extends AutoCloseable {
  static MeshUpdate of(Problem problem, RemeshEngine engine, LinearSolvers solvers, Monitor monitor) {
    return new MeshUpdate() {};
  }

  default AdaptState initial(Mesh mesh) {
    return new AdaptState(mesh, mesh, MeshData.empty(mesh));
  }

  default MeshChange propose(AdaptState state, Fields current, long step, double timeStep) {
    return new MeshChange(state, MeshChange.Kind.NONE);
  }

  @Override
  default void close() {}
}
