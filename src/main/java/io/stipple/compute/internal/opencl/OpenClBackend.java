package io.stipple.compute.internal.opencl;

import io.stipple.BackendException;
import io.stipple.CancelledException;
import io.stipple.compute.Algorithm;
import io.stipple.compute.Precision;
import io.stipple.compute.internal.contract.Backend;
import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.ComputedBy;
import io.stipple.compute.internal.contract.DeclinedException;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.FourierSums;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.compute.internal.contract.TypedCounts;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.TypedPoints;
import io.stipple.internal.LibraryOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Chooses the precision, cuts a batch into chunks that fit the devices, and lets one job at a time
 * use them.
 */
final class OpenClBackend implements Backend {
  static final String NAME = "opencl";

  private static final long CHUNK_BYTES = 1 << 26;
  private static final long MAX_ARRAY_BYTES = 1L << 32;

  private final List<Device> devices = new ArrayList<>();
  private final Precision precision;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final Set<Trial> passed = new HashSet<>();
  private final long chunkBytes;
  private boolean closed;

  /** What sets one program apart from another. */
  private record Trial(String sums, int dimension, Reals reals) {}

  /**
   * One primitive.
   *
   * @param singleError the relative error that floats would make
   * @param bytes about what a pattern takes in the job's largest array
   */
  private record Work<T>(
      String label,
      Algorithm algorithm,
      double singleError,
      double tolerance,
      ToLongFunction<Points> bytes,
      Consumer<SelfTest> selfTest,
      BiFunction<List<Points>, Reals, DeviceJob<T>> job) {}

  OpenClBackend(Driver driver, List<DeviceInfo> chosen, Precision precision) {
    this.precision = precision;
    chunkBytes =
        chosen.stream().mapToLong(info -> info.maxBufferBytes() / 2).reduce(CHUNK_BYTES, Math::min);
    try {
      chosen.forEach(info -> devices.add(new Device(info, driver.open(info))));
    } catch (BackendException e) {
      devices.forEach(device -> device.session().close());
      throw e;
    }
  }

  @Override
  public Computed<double[][]> productSums(List<Points> batch, ProductSpec spec, Workers workers) {
    Work<double[]> work =
        new Work<>(
            "summing pairs",
            Algorithm.DIRECT,
            ProductJob.singleError(batch.get(0).dimension(), spec),
            spec.tolerance(),
            OpenClBackend::coordinateBytes,
            SelfTest::productSums,
            (chunk, reals) -> new ProductJob(chunk, spec, reals));
    return run(batch, work, workers).map(rows -> rows.toArray(new double[0][]));
  }

  @Override
  public Computed<List<RadialSums>> radialSums(
      List<Points> batch, RadialSpec spec, Algorithm algorithm, Workers workers) {
    boolean weighted = RadialJob.series(spec) > 0;
    // A point may see many of a polygon's edges, and each takes twice the room of the point.
    int growth = spec.weight() == EdgeWeight.ISOTROPIC ? 64 : 1;
    return run(
        batch,
        new Work<>(
            weighted ? "weighing pairs" : "counting pairs",
            algorithm,
            RadialJob.singleError(batch.get(0).dimension(), spec),
            spec.tolerance(),
            points -> growth * coordinateBytes(points),
            test -> test.radialSums(weighted),
            (chunk, reals) -> new RadialJob(chunk, spec, algorithm, reals, workers)),
        workers);
  }

  @Override
  public Computed<TypedCounts> typedCounts(
      TypedPoints points, double[] radii, Algorithm algorithm, Workers workers) {
    Work<TypedCounts> work =
        new Work<>(
            "counting pairs by type",
            algorithm,
            0,
            0,
            OpenClBackend::coordinateBytes,
            SelfTest::typedCounts,
            (chunk, reals) -> new TypedJob(points, radii, algorithm, reals, workers));
    return run(List.of(points.places()), work, workers).map(answers -> answers.get(0));
  }

  @Override
  public Computed<List<FourierSums>> fourierSums(
      List<Points> batch, FourierSpec spec, Workers workers) {
    return run(
        batch,
        new Work<>(
            "summing waves",
            Algorithm.DIRECT,
            FourierJob.singleError(batch.get(0).dimension()),
            spec.tolerance(),
            OpenClBackend::coordinateBytes,
            SelfTest::fourierSums,
            (chunk, reals) -> new FourierJob(chunk, spec, reals)),
        workers);
  }

  private static long coordinateBytes(Points points) {
    return (long) Double.BYTES * points.dimension() * (points.size() + Layout.PADDING);
  }

  private <T> Computed<List<T>> run(List<Points> batch, Work<T> work, Workers workers) {
    Reals reals = reals(work);
    List<List<Points>> chunks = chunks(batch, work.bytes);
    List<T> answers = new ArrayList<>();
    workers.steps(
        work.label,
        chunks.size(),
        chunk -> {
          DeviceJob<T> job = work.job.apply(chunks.get(chunk), reals);
          acquire(workers);
          try {
            passSelfTest(
                new Trial(work.label, batch.get(0).dimension(), reals), work.selfTest, workers);
            answers.addAll(Dispatch.run(job, devices, workers, workers.progress(work.label)));
          } finally {
            lock.unlock();
          }
        });
    String names =
        devices.stream().map(device -> device.info().name()).collect(Collectors.joining(" + "));
    return new Computed<>(
        answers,
        reals.single()
            ? new ComputedBy(NAME, work.algorithm, names, Precision.SINGLE, work.singleError)
            : new ComputedBy(NAME, work.algorithm, names, Precision.DOUBLE, 0));
  }

  private Reals reals(Work<?> work) {
    boolean slowDoubles = devices.stream().anyMatch(device -> !device.info().hasFastDoubles());
    if (precision == Precision.SINGLE
        || (precision == Precision.AUTO && slowDoubles && work.singleError <= work.tolerance)) {
      return Reals.FLOATS;
    }
    for (Device device : devices) {
      if (!device.info().doubles()) {
        throw new DeclinedException(
            "the OpenCL device "
                + device.info().name()
                + " has no double precision, which these sums need: use "
                + LibraryOption.VECTOR_BACKEND
                + ", or accept their error with "
                + LibraryOption.SINGLE_PRECISION);
      }
    }
    return Reals.DOUBLES;
  }

  private List<List<Points>> chunks(List<Points> batch, ToLongFunction<Points> bytes) {
    List<List<Points>> chunks = new ArrayList<>();
    int from = 0;
    long held = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (coordinateBytes(batch.get(i)) > MAX_ARRAY_BYTES) {
        throw new DeclinedException("a pattern of over 4 GB is too large for an OpenCL device");
      }
      if (i > from && held + bytes.applyAsLong(batch.get(i)) > chunkBytes) {
        chunks.add(batch.subList(from, i));
        from = i;
        held = 0;
      }
      held += bytes.applyAsLong(batch.get(i));
    }
    chunks.add(batch.subList(from, batch.size()));
    return chunks;
  }

  private void acquire(Workers workers) {
    try {
      while (!lock.tryLock(20, TimeUnit.MILLISECONDS)) {
        workers.checkCancelled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
    if (closed) {
      lock.unlock();
      throw new IllegalStateException("the engine is closed");
    }
  }

  private void passSelfTest(Trial trial, Consumer<SelfTest> test, Workers workers) {
    if (!passed.contains(trial)) {
      Workers.unreported(
          () ->
              devices.forEach(
                  device ->
                      test.accept(new SelfTest(device, trial.dimension, trial.reals, workers))));
      passed.add(trial);
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      if (!closed) {
        closed = true;
        devices.forEach(device -> device.session().close());
      }
    } finally {
      lock.unlock();
    }
  }
}
