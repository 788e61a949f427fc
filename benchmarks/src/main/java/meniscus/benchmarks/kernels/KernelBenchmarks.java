package meniscus.benchmarks.kernels;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import meniscus.solver.measure.Shape;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The time for each cell of the kernels of a step, each in a fresh JVM on one rank. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Workload.CELLS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmarks {
  @Param({"2", "3"})
  public int dim;

  private @Nullable Workload workload;

  /** Runs them all and prints a table. Call it on one rank, outside mpirun. */
  public static void run(PrintStream out) {
    out.printf("%-18s %3s %12s %10s%n", "kernel", "dim", "us a cell", "+- (99.9%)");
    var options =
        new OptionsBuilder()
            .include(KernelBenchmarks.class.getName())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    try {
      for (RunResult result : new Runner(options.build()).run()) {
        out.printf(
            Locale.ROOT,
            "%-18s %3s %12.3f %10.3f%n",
            result.getPrimaryResult().getLabel(),
            result.getParams().getParam("dim"),
            result.getPrimaryResult().getScore(),
            result.getPrimaryResult().getScoreError());
      }
    } catch (RunnerException e) {
      throw new IllegalStateException("the kernel benchmarks failed: " + e.getMessage(), e);
    }
  }

  @Setup
  public void open() {
    workload = new Workload(dim);
  }

  @TearDown
  public void close() {
    workload().close();
  }

  /** The walk and the cuts alone, after a motion. */
  @Benchmark
  public double clip() {
    return workload().clip();
  }

  /** One history of the phase across a motion: search, cuts and integrals. */
  @Benchmark
  public double[] ritzLoad() {
    return workload().ritzLoad();
  }

  /** A cubic vector field across a remeshing that changed every cell. */
  @Benchmark
  public double[] projection() {
    return workload().projection();
  }

  /** The Cahn–Hilliard block matrix. */
  @Benchmark
  public double[] phaseAssembly() {
    return workload().phaseAssembly();
  }

  /** Inertia, convection and viscous stress. */
  @Benchmark
  public double[] momentumAssembly() {
    return workload().momentumAssembly();
  }

  /** The drop's volume, centroid, roundness and extents. */
  @Benchmark
  public Shape shape() {
    return workload().shape();
  }

  private Workload workload() {
    return Objects.requireNonNull(workload);
  }
}
