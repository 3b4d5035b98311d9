package io.stipple.compute.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stipple.compute.Algorithm;
import io.stipple.compute.BruteForce;
import io.stipple.compute.Engine;
import io.stipple.compute.Precision;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes every kernel down each of its paths, on input small enough for a simulator, and checks the
 * answers. ci/oclgrind runs it. The arguments are a precision, a vector width and a dimension.
 */
public final class EveryKernel {
  private final Primitives reference = Primitives.of(Engines.get("scalar", Algorithm.DIRECT));
  private final double error;
  private final int dimension;
  private final List<Points> batch;
  private int checks;

  private EveryKernel(Precision precision, int dimension) {
    this.dimension = dimension;
    error = precision == Precision.SINGLE ? 1e-4 : 1e-11;
    Points tied = Patterns.uniform(Box.unit(dimension), 75, 1);
    for (double[] column : tied.columns()) {
      Arrays.setAll(column, i -> i % 2 == 0 ? column[i] : Math.rint(column[i] * 5) / 5);
    }
    batch = List.of(Patterns.uniform(Box.unit(dimension), 3, 2), tied);
  }

  public static void main(String[] arguments) {
    Precision precision = Precision.valueOf(arguments[0]);
    int width = Integer.parseInt(arguments[1]);
    // Small limits make small patterns span several tiles, bands and launches.
    Rig rig =
        new Rig(
            real ->
                new DeviceInfo(
                    0,
                    real.name(),
                    real.platform(),
                    true,
                    true,
                    width,
                    1,
                    8,
                    2048,
                    1 << 24,
                    Rig.CARD),
            1);
    EveryKernel run = new EveryKernel(precision, Integer.parseInt(arguments[2]));
    for (Algorithm algorithm : List.of(Algorithm.DIRECT, Algorithm.FAST)) {
      try (Engine engine = rig.engine("opencl", algorithm, precision)) {
        run.radial(Primitives.of(engine));
        run.typed(Primitives.of(engine));
        run.nearest(Primitives.of(engine));
        if (algorithm == Algorithm.DIRECT) {
          run.productAndFourier(Primitives.of(engine));
        }
      }
    }
    System.out.println(run.checks + " checks passed on " + rig.devices().get(0).name());
  }

  private void productAndFourier(Primitives device) {
    double[] sigmas = new double[dimension];
    Arrays.fill(sigmas, 0.1);
    ProductSpec spec =
        ProductSpec.of(
            List.of(
                new ProductKernel.Exponential(1),
                new ProductKernel.Exponential(1e-3),
                new ProductKernel.Gaussian(sigmas),
                ProductKernel.Polynomial.STAR,
                ProductKernel.Polynomial.WRAP_AROUND));
    check(
        device.productSums(batch, spec).value()[1], reference.productSums(batch, spec).value()[1]);
    FourierSpec waves = new FourierSpec(dimension == 3 ? 1 : 9, 0);
    check(
        device.fourierSums(batch, waves).value().get(1).moments(),
        reference.fourierSums(batch, waves).value().get(1).moments());
  }

  private void radial(Primitives device) {
    RadialSpec few = RadialSpec.counts(0, 0.2, 0.4);
    RadialSpec many =
        RadialSpec.counts(IntStream.range(0, 300).mapToDouble(k -> k / 1000.0).toArray());
    for (RadialSpec spec :
        List.of(
            few.onTorus(),
            RadialSpec.counts(2),
            many,
            many.withExponents(1),
            many.withWeight(EdgeWeight.BORDER),
            few.withWeight(EdgeWeight.TRANSLATION).withExponents(0.3),
            few.withWeight(dimension == 2 ? EdgeWeight.ISOTROPIC : EdgeWeight.BORDER))) {
      RadialSums found = device.radialSums(batch, spec).value().get(1);
      RadialSums expected = reference.radialSums(batch, spec).value().get(1);
      assertThat(found.pairs()).isEqualTo(expected.pairs());
      check(found.weighted(), expected.weighted());
      for (int k = 0; k < expected.powers().length; k++) {
        check(found.powers()[k], expected.powers()[k]);
      }
    }
  }

  private void nearest(Primitives device) {
    Points sites = Patterns.uniform(Box.unit(dimension), 9, 3);
    assertThat(device.nearestNeighbours(batch, 4, true).value())
        .isDeepEqualTo(reference.nearestNeighbours(batch, 4, true).value());
    assertThat(device.emptySpace(batch, sites, false).value())
        .isDeepEqualTo(reference.emptySpace(batch, sites, false).value());
    checks += 2;
  }

  /** The second table is too large for local memory. */
  private void typed(Primitives device) {
    BruteForce.checkTypedCounts(device, batch.get(1), 3, 0, 0.2, 0.4);
    BruteForce.checkTypedCounts(device, batch.get(1), 12, 0, 0.1, 0.2, 0.3, 0.4);
    checks += 2;
  }

  private void check(double[] found, double[] expected) {
    for (int i = 0; i < expected.length; i++) {
      assertThat(found[i])
          .isCloseTo(expected[i], within(error * Math.max(1, Math.abs(expected[i]))));
    }
    checks++;
  }
}
