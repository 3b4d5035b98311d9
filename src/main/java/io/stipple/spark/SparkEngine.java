package io.stipple.spark;

import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.compute.Provenance;
import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.ComputedBy;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.FourierSums;
import io.stipple.compute.internal.contract.KernelSums;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.compute.internal.contract.TypedCounts;
import io.stipple.compute.internal.engine.Planner;
import io.stipple.compute.internal.job.Job;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.TypedPoints;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Spreads the work that outgrows one machine, and leaves the rest to the driver's engine. */
final class SparkEngine implements Engine, Primitives {

  private final Primitives local;
  private final ExecutorTasks jobs;
  private final Algorithm algorithm;
  private final int splitSize;

  /** Takes the driver's engine, which it closes, or a view of it. */
  SparkEngine(Primitives local, ExecutorTasks jobs, Algorithm algorithm, int splitSize) {
    this.local = local;
    this.jobs = jobs;
    this.algorithm = algorithm;
    this.splitSize = splitSize;
  }

  @Override
  public double[][] simulate(Replicates replicates, int count, int chunk) {
    if (count == 0) {
      return new double[0][];
    }
    int tasks = Math.min(count, jobs.usualTasks());
    List<double[][]> shares =
        jobs.pieces(
            replicates,
            tasks,
            job()::warn,
            (all, task, engine) -> {
              int first = (int) ((long) count * task / tasks);
              int end = (int) ((long) count * (task + 1) / tasks);
              Replicates share =
                  (from, to, primitives) -> all.rows(first + from, first + to, primitives);
              return Primitives.of(engine).simulate(share, end - first, chunk);
            });
    return shares.stream().flatMap(Arrays::stream).toArray(double[][]::new);
  }

  @Override
  public Computed<double[][]> productSums(List<Points> batch, ProductSpec spec) {
    // Where the O(n log n) sum exists, the driver alone beats any cluster that visits every pair.
    if (!isLarge(batch)
        || !spec.isWhole()
        || !Planner.isQuadratic(algorithm, batch.get(0).dimension())) {
      return local.productSums(batch, spec);
    }
    return spread(batch, points -> new RowTiles(points, spec))
        .map(sums -> sums.toArray(double[][]::new));
  }

  @Override
  public Computed<List<RadialSums>> radialSums(List<Points> batch, RadialSpec spec) {
    return isLarge(batch)
        ? spread(
            batch, points -> SpatialBlocks.orBlockPairs(points, spec, Math.max(1, splitSize / 4)))
        : local.radialSums(batch, spec);
  }

  private boolean isLarge(List<Points> batch) {
    return batch.stream().allMatch(points -> points.size() >= splitSize);
  }

  private <T extends Serializable> Computed<List<T>> spread(
      List<Points> batch, Function<Points, SplitSum<T>> split) {
    List<T> totals = new ArrayList<>();
    List<Provenance> origins = new ArrayList<>();
    for (Points points : batch) {
      SplitSum<T> sum = split.apply(points);
      List<Share<T>> shares =
          jobs.pieces(
              sum,
              sum.pieces(),
              job()::warn,
              (whole, index, engine) -> {
                Computed<T> piece = whole.piece(index, Primitives.of(engine));
                return new Share<>(piece.value(), piece.provenance());
              });
      totals.add(sum.total(shares.stream().map(Share::value).toList()));
      shares.forEach(share -> origins.add(share.provenance()));
    }
    return new Computed<>(totals, describe(origins));
  }

  /** The least exact piece speaks for all, beside every device that took part. */
  private static Provenance describe(List<Provenance> pieces) {
    Provenance worst =
        pieces.stream().max(Comparator.comparingDouble(Provenance::relativeError)).orElseThrow();
    List<String> devices = pieces.stream().map(Provenance::device).distinct().sorted().toList();
    return new ComputedBy(
        worst.backend(),
        worst.algorithm(),
        String.join(", ", devices) + " in " + pieces.size() + " Spark tasks",
        worst.precision(),
        worst.relativeError());
  }

  @Override
  public Computed<TypedCounts> typedCounts(TypedPoints points, double[] radii) {
    return local.typedCounts(points, radii);
  }

  @Override
  public Computed<List<KernelSums>> sumsAtPoints(Points points, double[] scales) {
    return local.sumsAtPoints(points, scales);
  }

  @Override
  public Computed<List<FourierSums>> fourierSums(List<Points> batch, FourierSpec spec) {
    return local.fourierSums(batch, spec);
  }

  @Override
  public Computed<double[][]> nearestNeighbours(List<Points> batch, int count, boolean periodic) {
    return local.nearestNeighbours(batch, count, periodic);
  }

  @Override
  public Computed<double[][]> emptySpace(List<Points> batch, Points sites, boolean periodic) {
    return local.emptySpace(batch, sites, periodic);
  }

  @Override
  public Job job() {
    return local.job();
  }

  @Override
  public Primitives forJob(Job job) {
    return new SparkEngine(local.forJob(job), jobs, algorithm, splitSize);
  }

  @Override
  public List<String> warnings() {
    return job().warnings();
  }

  @Override
  public void close() {
    local.asEngine().close();
  }

  private record Share<T extends Serializable>(T value, Provenance provenance)
      implements Serializable {}
}
