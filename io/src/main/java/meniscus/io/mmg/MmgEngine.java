package meniscus.io.mmg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import meniscus.io.InputException;
import meniscus.io.disk.Together;
import meniscus.partition.comm.Comm;
import meniscus.partition.mesh.Balancer;
import meniscus.partition.mesh.Cells;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;
import meniscus.partition.mesh.Numbering;
import meniscus.solver.adapt.metric.Tensors;
import meniscus.solver.adapt.remesh.Acceptance;
import meniscus.solver.adapt.remesh.RemeshEngine;
import meniscus.solver.adapt.remesh.Remeshed;
import meniscus.solver.adapt.remesh.Remesher;
import meniscus.solver.cross.CrossPairing;
import meniscus.solver.fem.Lagrange;
import meniscus.solver.model.AdaptSettings;
import meniscus.solver.monitor.RunFailure;
import meniscus.solver.petsc.ScotchPartitioner;

/**
 * Remeshes with Mmg's serial programs. Rank 0 gathers the mesh, runs the program in a scratch
 * folder, and checks what comes back. If that is no mesh of the domain, all ranks throw {@link
 * RunFailure}.
 */
public final class MmgEngine implements RemeshEngine {
  private static final String METRIC = "metric";

  private final IntFunction<List<String>> commandForDim;

  public MmgEngine() {
    this(dim -> List.of(MmgProgram.find(dim, System.getenv()).toString()));
  }

  MmgEngine(IntFunction<List<String>> commandForDim) {
    this.commandForDim = commandForDim;
  }

  /**
   * Throws an {@link InputException} that says how to get Mmg, unless rank 0 has it. Collective.
   */
  public static void requireAvailable(Comm comm, int dim) {
    String fault = "";
    if (comm.rank() == 0) {
      try {
        MmgProgram.find(dim, System.getenv());
      } catch (InputException e) {
        fault = String.valueOf(e.getMessage());
      }
    }
    fault = Together.share(comm, fault);
    if (!fault.isEmpty()) {
      throw new InputException(fault);
    }
  }

  @Override
  public Remeshed remesh(Mesh mesh, double[] metric, AdaptSettings settings) {
    Comm comm = mesh.comm();
    int width = mesh.dim() * mesh.dim();
    MeshData gathered =
        MeshData.empty(mesh)
            .with(
                METRIC, width * (mesh.dim() + 1), mesh.topology().vertices().toCells(metric, width))
            .migrate(new int[mesh.cellCount()]);
    Cells cells = new Cells(mesh.dim());
    String fault = "";
    if (comm.rank() == 0) {
      try {
        cells =
            runOn(
                gathered.mesh(),
                gathered.mesh().topology().vertices().fromCells(gathered.field(METRIC), width),
                settings);
      } catch (IOException | InputException e) {
        fault = "Mmg failed: " + e.getMessage();
      }
    }
    fault = Together.share(comm, fault);
    if (!fault.isEmpty()) {
      throw new RunFailure(fault);
    }
    Mesh result = Balancer.balance(cells.toMesh(comm, mesh.walls()), new ScotchPartitioner());
    Optional<String> uncovered = Acceptance.coverFault(mesh, result);
    if (uncovered.isPresent()) {
      throw new RunFailure("Mmg failed: its mesh is of another domain: " + uncovered.get());
    }
    Remeshed unlocked = new Remesher().unlock(result, carried(mesh, metric, result));
    return new Remeshed(unlocked.mesh(), unlocked.metric(), true);
  }

  private Cells runOn(Mesh mesh, double[] metric, AdaptSettings settings) throws IOException {
    List<String> command = new ArrayList<>(commandForDim.apply(mesh.dim()));
    // The metric is bounded already, and may have been scaled since: Mmg's bounds must not cut it.
    DoubleSummaryStatistics sizes = sizes(mesh.dim(), metric);
    command.addAll(List.of("-in", "in.mesh", "-met", "in.sol", "-out", "out.mesh"));
    command.addAll(List.of("-hmin", Double.toString(sizes.getMin() / 2)));
    command.addAll(List.of("-hmax", Double.toString(sizes.getMax() * 2)));
    command.addAll(List.of("-hgrad", Double.toString(settings.gradation())));
    command.addAll(List.of("-hausd", Double.toString(sizes.getMax())));
    Path folder = Files.createTempDirectory("meniscus-mmg");
    try {
      MmgInput input = new MmgInput(mesh);
      input.writeMesh(folder.resolve("in.mesh"));
      input.writeMetric(folder.resolve("in.sol"), metric);
      MmgProgram.run(command, folder, folder.resolve("out.mesh"));
      return MmgOutput.read(folder.resolve("out.mesh"), mesh.walls());
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static DoubleSummaryStatistics sizes(int dim, double[] metric) {
    Tensors tensors = new Tensors(dim);
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    double[] eigenvalues = new double[dim];
    double[] eigenvectors = new double[dim * dim];
    for (int at = 0; at < metric.length; at += dim * dim) {
      tensors.eigen(metric, at, eigenvalues, eigenvectors);
      for (double eigenvalue : eigenvalues) {
        sizes.accept(1 / Math.sqrt(eigenvalue));
      }
    }
    return sizes;
  }

  /**
   * Projects log M onto each new cell, and averages at the vertices. So the result is judged by the
   * metric that was asked for, and not by Mmg's account of it.
   */
  private static double[] carried(Mesh old, double[] metric, Mesh mesh) {
    int width = mesh.dim() * mesh.dim();
    Tensors tensors = new Tensors(mesh.dim());
    double[] logs = new double[metric.length];
    for (int at = 0; at < logs.length; at += width) {
      tensors.log(metric, at, logs, at);
    }
    double[] rows =
        CrossPairing.between(mesh, old)
            .project(
                Lagrange.of(mesh.dim(), 1), width, old.topology().vertices().toCells(logs, width));
    Numbering vertices = mesh.topology().vertices();
    double[] ones = new double[vertices.cellNodes().length];
    Arrays.fill(ones, 1);
    double[] counts = vertices.sumOverCells(ones, 1);
    double[] carried = vertices.sumOverCells(rows, width);
    Arrays.setAll(carried, i -> carried[i] / counts[i / width]);
    for (int at = 0; at < carried.length; at += width) {
      tensors.exp(carried, at, carried, at);
    }
    return carried;
  }
}
