package io.stipple.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Even radii take the fast algorithm's strips, whose floats must lose no pair. */
class StripCountTest {
  private static double[] steps(double reach, int count) {
    return IntStream.rangeClosed(0, count).mapToDouble(k -> reach * k / count).toArray();
  }

  private static RadialSums fast(String backend, Points points, RadialSpec spec) {
    return RadialSumTest.sums(Engines.get(backend, Algorithm.FAST), points, spec);
  }

  private static RadialSums direct(Points points, RadialSpec spec) {
    return RadialSumTest.sums(Engines.get("vector", Algorithm.DIRECT), points, spec);
  }

  /** Every other point is a whole number of steps from the one before, but for a few roundings. */
  private static Points nearlyTied(int dimension, double origin, double step, int steps) {
    SplittableRandom random = new SplittableRandom(steps);
    double side = 3 * steps * step;
    double[][] columns = new double[dimension][600];
    for (int i = 0; i < 600; i += 2) {
      double[] way = random.doubles(dimension).toArray();
      double length = Math.sqrt(Arrays.stream(way).map(part -> part * part).sum());
      double distance =
          step
              * (1 + random.nextInt(steps))
              * (1 + random.nextGaussian() * Math.pow(10, -6 - i % 11));
      for (int axis = 0; axis < dimension; axis++) {
        columns[axis][i] = origin + random.nextDouble(side / 2);
        columns[axis][i + 1] = columns[axis][i] + distance * way[axis] / length;
      }
    }
    double[] limits = new double[2 * dimension];
    Arrays.setAll(limits, k -> origin + k % 2 * side);
    return Points.checked(Box.of(limits), columns);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "vector"})
  void pairsWithinRoundingOfARadiusAreCountedExactly(String backend) {
    for (int steps : new int[] {1, 20, 61, 62, 512, 4096}) {
      for (int dimension = 2; dimension <= 3; dimension++) {
        Points points = nearlyTied(dimension, steps % 2 * 4e6, 0.013, steps);
        RadialSpec spec = RadialSpec.counts(steps(0.013 * steps, steps));
        assertThat(fast(backend, points, spec).pairs())
            .as("%d steps, d = %d", steps, dimension)
            .isEqualTo(direct(points, spec).pairs());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "vector"})
  void anyShapeOfPatternIsCounted(String backend) {
    SplittableRandom random = new SplittableRandom(2);
    double[] line = random.doubles(500).toArray();
    double[] clump = random.doubles(500, 0, 1e-3).toArray();
    clump[0] = 1;
    double[] same = new double[500];
    double[] radii = {0, 0.002, 0.002, 0.005, 0.03};
    for (double[][] columns :
        new double[][][] {
          {line, same},
          {same, line},
          {line, line},
          {same, same},
          {clump, line},
          {clump, clump},
          {same, line, same},
          {line, clump, line},
          {same, same, same}
        }) {
      Points points = Points.checked(Box.unit(columns.length), columns);
      assertThat(fast(backend, points, RadialSpec.counts(radii)).pairs())
          .isEqualTo(BruteForce.pairs(points, radii, false));
    }
  }

  @Property(tries = 30, seed = "16")
  void everyWeightAgreesWithTheDirectSum(
      @ForAll @IntRange(min = 2, max = 6000) int n,
      @ForAll @IntRange(min = 1, max = 600) int steps,
      @ForAll @IntRange(min = 1, max = 30) int percent,
      @ForAll EdgeWeight weight,
      @ForAll boolean rounded,
      @ForAll boolean inSpace) {
    int dimension = inSpace && weight != EdgeWeight.ISOTROPIC ? 3 : 2;
    Points points =
        rounded
            ? RadialSumTest.lattice(n, dimension, 100, 5e5)
            : Patterns.uniform(
                Box.of(Arrays.copyOf(new double[] {0, 100, -300, 0, 7, 140}, 2 * dimension)), n, n);
    RadialSpec spec = RadialSpec.counts(steps(percent, steps)).withWeight(weight);
    RadialSums expected = direct(points, spec);
    RadialSums found = fast(n % 4 == 0 ? "scalar" : "vector", points, spec);
    assertThat(found.pairs()).isEqualTo(expected.pairs());
    for (int k = 0; k <= steps; k++) {
      assertThat(found.weighted()[k]).isCloseTo(expected.weighted()[k], withinPercentage(1e-10));
    }
  }

  @Test
  void manyTasksAgreeWithATreeAndWithEachOther() {
    Points points = Patterns.uniform(Box.of(0, 2, 0, 1), 150_001, 1);
    double[] radii = steps(0.012, 6);
    RadialSpec spec = RadialSpec.counts(radii).withWeight(EdgeWeight.TRANSLATION);
    // Strips take no exponents.
    RadialSums expected = fast("vector", points, spec.withExponents(0));
    RadialSums found = fast("vector", points, spec);
    assertThat(found.pairs())
        .isEqualTo(expected.pairs())
        .isEqualTo(fast("vector", points, RadialSpec.counts(radii)).pairs());
    assertThat(found.weighted())
        .containsExactly(expected.weighted(), within(1e-12 * expected.weighted()[6]));
    try (Engine five = Engine.builder().threads(5).build()) {
      assertThat(RadialSumTest.sums(five, points, spec).weighted()).isEqualTo(found.weighted());
    }
  }
}
