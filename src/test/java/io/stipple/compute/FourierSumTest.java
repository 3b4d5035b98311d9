package io.stipple.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.FourierSums;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FourierSumTest {
  private static List<FourierSums> sums(String backend, List<Points> batch, int maxFrequency) {
    return Primitives.of(Engines.get(backend, Algorithm.DIRECT))
        .fourierSums(batch, new FourierSpec(maxFrequency, 0))
        .value();
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#shapes")
  void matchesTheDefinitionInEachDimension(String backend) {
    SplittableRandom random = new SplittableRandom(4);
    for (int dimension = 1; dimension <= 3; dimension++) {
      Box box = Box.of(Arrays.copyOf(new double[] {-3, 4, 1e6, 1e6 + 2, 0, 1}, 2 * dimension));
      List<Points> batch =
          IntStream.of(0, 1, 7, 513, 17_011).mapToObj(n -> Patterns.uniform(box, n, n)).toList();
      int highest = 9 - 2 * dimension;
      List<FourierSums> sums = sums(backend, batch, highest);
      for (int trial = 0; trial < 100; trial++) {
        int[] p = random.ints(dimension, -highest, highest + 1).toArray();
        int i = trial % batch.size();
        assertThat(sums.get(i).sum(p))
            .as("%s at %s", batch.get(i), Arrays.toString(p))
            .containsExactly(BruteForce.fourierSum(batch.get(i), p), within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#shapes")
  void theRecurrenceHoldsAtFrequency256(String backend) {
    Points points = Patterns.uniform(Box.unit(2), 1009, 1);
    FourierSums sums = sums(backend, List.of(points), 256).get(0);
    for (int other = -256; other <= 256; other += 8) {
      for (int[] p : new int[][] {{256, other}, {other, 256}}) {
        double[] exact = BruteForce.fourierSum(points, p);
        // The mean level is n.
        assertThat(sums.power(p))
            .isCloseTo(exact[0] * exact[0] + exact[1] * exact[1], within(1e-9 * points.size()));
      }
    }
  }
}
