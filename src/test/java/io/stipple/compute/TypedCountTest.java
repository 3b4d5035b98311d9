package io.stipple.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.compute.internal.contract.KernelSums;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.sweep.PointOrder;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TypedCountTest {
  /** Half of the points lie on a grid of hundredths, so that many distances tie with a radius. */
  private static Points halfRounded(int dimension, int n) {
    Points points = Patterns.uniform(Box.unit(dimension), n, dimension);
    for (double[] column : points.columns()) {
      Arrays.setAll(column, i -> i % 2 == 0 ? column[i] : Math.rint(column[i] * 30) / 100);
    }
    return points;
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#allShapes")
  void countsAreThoseOfEveryPair(String backend, Algorithm algorithm) {
    Primitives engine = Primitives.of(Engines.get(backend, algorithm));
    for (int dimension = 1; dimension <= 3; dimension++) {
      BruteForce.checkTypedCounts(engine, halfRounded(dimension, 701), 3, 0, 0.01, 0.05, 0.13);
      BruteForce.checkTypedCounts(engine, halfRounded(dimension, 2), 2, 5);
    }
    // More points than one device task takes, and a table too large for a task to keep.
    BruteForce.checkTypedCounts(engine, halfRounded(2, 4500), 45, 0, 0.01, 0.02, 0.03, 0.05);
  }

  @ParameterizedTest
  @CsvSource({"1, 3000", "2, 1", "2, 17000", "2, 40000", "3, 1501", "3, 17000", "5, 200"})
  void sumsAtPointsAreThoseOfTheKernel(int dimension, int n) {
    Points points = new PointOrder(halfRounded(dimension, n)).sorted();
    double[] scales = {0.04, 3, 3.0 / 4096, 0.75, 1e-4};
    List<KernelSums> sums = Primitives.of(Engines.auto()).sumsAtPoints(points, scales).value();
    for (int k = 0; k < scales.length; k++) {
      for (int i = 0; i < n; i += 1 + n / 40) {
        double expected = 0;
        for (int j = 0; j < n; j++) {
          double distance = 0;
          for (double[] column : points.columns()) {
            distance += Math.abs(column[i] - column[j]);
          }
          expected += Math.exp(-distance / scales[k]);
        }
        assertThat(sums.get(k).atPoints()[i]).isCloseTo(expected, within(1e-11 * expected));
      }
      ProductSpec squared = ProductSpec.of(List.of(new ProductKernel.Exponential(scales[k] / 2)));
      assertThat(sums.get(k).squares())
          .isCloseTo(
              Primitives.of(Engines.auto()).productSums(List.of(points), squared).value()[0][0],
              withinPercentage(1e-9));
    }
  }
}
