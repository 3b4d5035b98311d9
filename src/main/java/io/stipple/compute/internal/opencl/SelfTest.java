package io.stipple.compute.internal.opencl;

import io.stipple.BackendException;
import io.stipple.compute.Algorithm;
import io.stipple.compute.internal.contract.Backend;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.compute.internal.contract.TypedCounts;
import io.stipple.compute.internal.cpu.ScalarProvider;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.TypedPoints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Compares a device with the scalar back end on a small pattern, before a program's first use. */
final class SelfTest {
  private static final int POINTS = 41;
  private static final double DOUBLE_ERROR = 1e-10;
  private static final double SINGLE_ERROR = 1e-3;

  private final Device device;
  private final Reals reals;
  private final Workers workers;
  private final Backend reference = ScalarProvider.backend();
  private final List<Points> sample;

  SelfTest(Device device, int dimension, Reals reals, Workers workers) {
    this.device = device;
    this.reals = reals;
    this.workers = workers;
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[dimension][];
    // Tenths make near ties, which a fused or a reordered operation would count differently.
    Arrays.setAll(
        columns, axis -> random.ints(POINTS, 1, 10).mapToDouble(tenths -> tenths / 10.0).toArray());
    sample = List.of(Points.trusted(Box.unit(dimension), columns));
  }

  void productSums() {
    double[] sigmas = new double[sample.get(0).dimension()];
    Arrays.fill(sigmas, 0.3);
    ProductSpec spec =
        ProductSpec.of(
            List.of(
                new ProductKernel.Exponential(0.5),
                new ProductKernel.Exponential(1e-3),
                new ProductKernel.Gaussian(sigmas),
                ProductKernel.Polynomial.UNANCHORED,
                ProductKernel.Polynomial.WRAP_AROUND));
    compare(
        "product-kernel",
        run(new ProductJob(sample, spec, reals)),
        reference.productSums(sample, spec, workers).value()[0]);
  }

  void radialSums(boolean weighted) {
    RadialSpec counts = RadialSpec.counts(radii());
    RadialSpec spec = weighted ? counts.withWeight(EdgeWeight.BORDER).withExponents(1.5) : counts;
    RadialSums found = run(new RadialJob(sample, spec, Algorithm.FAST, reals, workers));
    RadialSums expected =
        reference.radialSums(sample, spec, Algorithm.DIRECT, workers).value().get(0);
    if (!Arrays.equals(found.pairs(), expected.pairs())) {
      throw failure("pair");
    }
    compare("weighted pair", found.weighted(), expected.weighted());
    for (int k = 0; k < expected.powers().length; k++) {
      compare("weighted pair", found.powers()[k], expected.powers()[k]);
    }
  }

  void typedCounts() {
    TypedPoints typed =
        TypedPoints.named(
            sample.get(0), IntStream.range(0, POINTS).mapToObj(i -> "type " + i % 3).toList());
    TypedCounts found = run(new TypedJob(typed, radii(), Algorithm.FAST, reals, workers));
    TypedCounts expected = reference.typedCounts(typed, radii(), Algorithm.DIRECT, workers).value();
    if (!Arrays.equals(found.pairs(), expected.pairs())
        || !Arrays.deepEquals(found.neighbours(), expected.neighbours())) {
      throw failure("typed pair");
    }
  }

  private double[] radii() {
    return new double[] {0, 0.1, 0.3, 0.5, 0.4 * Math.sqrt(Math.max(2, sample.get(0).dimension()))};
  }

  void fourierSums() {
    FourierSpec spec = new FourierSpec(sample.get(0).dimension() == 3 ? 1 : 9, 0);
    compare(
        "Fourier",
        run(new FourierJob(sample, spec, reals)).moments(),
        reference.fourierSums(sample, spec, workers).value().get(0).moments());
  }

  private <T> T run(DeviceJob<T> job) {
    return Dispatch.run(job, List.of(device), workers, fraction -> {}).get(0);
  }

  private void compare(String sums, double[] found, double[] expected) {
    double error = reals.single() ? SINGLE_ERROR : DOUBLE_ERROR;
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(found[i] - expected[i]) <= error * Math.max(1, Math.abs(expected[i])))) {
        throw failure(sums);
      }
    }
  }

  private BackendException failure(String sums) {
    return new BackendException(
        "the OpenCL device "
            + device.info().name()
            + " failed its self-test: its "
            + sums
            + " sums are wrong. A newer driver may mend that");
  }
}
