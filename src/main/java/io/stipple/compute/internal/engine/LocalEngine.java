package io.stipple.compute.internal.engine;

import io.stipple.ProgressListener;
import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.compute.internal.contract.BackendProvider;
import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.EngineSettings;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.FourierSums;
import io.stipple.compute.internal.contract.KernelSums;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.compute.internal.contract.TypedCounts;
import io.stipple.compute.internal.job.Job;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.TypedPoints;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The engine of one machine: it asks the planner, and hands each job to that hardware. */
public final class LocalEngine implements Engine, Primitives {
  /** About what it costs the cores to compile one sum's vector loops. */
  private static final double WARM_UP_NANOSECONDS = 7e8;

  private final Hardware hardware;
  private final Algorithm algorithm;
  private final Job job;
  private final Workers workers;

  /** False for a view that works for one job, and so must not close what it shares. */
  private final boolean owner;

  public LocalEngine(
      EngineSettings settings, ProgressListener progress, BooleanSupplier cancelled) {
    this(settings, providers(), new Workers(settings.threads(), progress, cancelled));
  }

  /** An engine that knows only these back ends. */
  public LocalEngine(EngineSettings settings, List<BackendProvider> providers, Workers workers) {
    this.workers = workers;
    job = new Job(workers);
    hardware = new Hardware(settings, providers, job);
    algorithm = settings.algorithm();
    owner = true;
  }

  private LocalEngine(LocalEngine shared, Job job) {
    this.job = job;
    workers = job.workers();
    hardware = shared.hardware;
    algorithm = shared.algorithm;
    owner = false;
  }

  /** Every back end on the class path, available or not. */
  public static List<BackendProvider> providers() {
    List<BackendProvider> providers = new ArrayList<>();
    ServiceLoader.load(BackendProvider.class, BackendProvider.class.getClassLoader())
        .forEach(providers::add);
    return providers;
  }

  /** A process that does little is over sooner in plain Java, which the JIT need not wait for. */
  private Planner.Plan plan(Function<Planner, Planner.Plan> sum) {
    if (job.isWholeProcess() && hardware.startsCold()) {
      Planner.Plan plain = sum.apply(new Planner(algorithm, Planner.Target.SCALAR));
      if (plain.nanoseconds() * job.repeats() < WARM_UP_NANOSECONDS) {
        return plain.asBrief();
      }
    }
    return sum.apply(new Planner(algorithm, hardware.kind()));
  }

  @Override
  public Computed<double[][]> productSums(List<Points> batch, ProductSpec spec) {
    Planner.Plan plan = plan(planner -> planner.productSums(batch, spec));
    if (plan.algorithm() == Algorithm.FAST) {
      return hardware
          .host("the fast product-kernel sum", plan, job)
          .fastProductSums(batch, spec, workers);
    }
    return hardware.run(plan, job, backend -> backend.productSums(batch, spec, workers));
  }

  @Override
  public Computed<List<RadialSums>> radialSums(List<Points> batch, RadialSpec spec) {
    Planner.Plan plan = plan(planner -> planner.radialSums(batch, spec));
    return hardware.run(
        plan, job, backend -> backend.radialSums(batch, spec, plan.algorithm(), workers));
  }

  @Override
  public Computed<TypedCounts> typedCounts(TypedPoints points, double[] radii) {
    Planner.Plan plan =
        plan(planner -> planner.radialSums(List.of(points.places()), RadialSpec.counts(radii)));
    return hardware.run(
        plan, job, backend -> backend.typedCounts(points, radii, plan.algorithm(), workers));
  }

  @Override
  public Computed<List<KernelSums>> sumsAtPoints(Points points, double[] scales) {
    Planner.Plan plan = plan(planner -> planner.sumsAtPoints(points));
    return hardware
        .host("the kernel's sum at each point", plan, job)
        .sumsAtPoints(points, scales, plan.algorithm(), workers);
  }

  @Override
  public Computed<List<FourierSums>> fourierSums(List<Points> batch, FourierSpec spec) {
    Planner.Plan plan = plan(planner -> planner.fourierSums(batch, spec));
    if (plan.algorithm() == Algorithm.FAST) {
      return hardware
          .host("the fast Fourier sum", plan, job)
          .griddedFourierSums(batch, spec, workers);
    }
    return hardware.run(plan, job, backend -> backend.fourierSums(batch, spec, workers));
  }

  @Override
  public Computed<double[][]> nearestNeighbours(List<Points> batch, int count, boolean periodic) {
    Planner.Plan plan = plan(planner -> planner.searches(batch, 0));
    return hardware
        .host("the search for nearest points", plan, job)
        .nearestNeighbours(batch, count, periodic, plan.algorithm(), workers);
  }

  @Override
  public Computed<double[][]> emptySpace(List<Points> batch, Points sites, boolean periodic) {
    Planner.Plan plan = plan(planner -> planner.searches(batch, sites.size()));
    return hardware
        .host("the search for nearest points", plan, job)
        .emptySpace(batch, sites, periodic, plan.algorithm(), workers);
  }

  @Override
  public double[][] simulate(Replicates replicates, int count, int chunk) {
    double[][] rows = new double[count][];
    workers.steps(
        "simulating",
        (int) (((long) count + chunk - 1) / chunk),
        step -> {
          int from = step * chunk;
          int size = Math.min(chunk, count - from);
          System.arraycopy(
              replicates.rows(from, from + size, repeated((double) count / size)),
              0,
              rows,
              from,
              size);
        });
    return rows;
  }

  @Override
  public Job job() {
    return job;
  }

  @Override
  public Primitives forJob(Job other) {
    return new LocalEngine(this, other);
  }

  @Override
  public List<String> warnings() {
    return job.warnings();
  }

  @Override
  public void close() {
    if (owner) {
      workers.close();
      hardware.close();
    }
  }
}
