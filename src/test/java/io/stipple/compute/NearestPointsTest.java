package io.stipple.compute;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NearestPointsTest {
  private static final List<Points> PATTERNS =
      List.of(
          Patterns.uniform(Box.unit(1), 2, 1),
          Patterns.uniform(Box.of(0, 100, 0, 1), 331, 2),
          Patterns.uniform(Box.unit(5), 131, 3),
          RadialSumTest.lattice(293, 2, 12, 4_000_000));

  private static DoubleStream nearest(Points from, int i, Points to, boolean periodic) {
    DoubleStream distances =
        IntStream.range(0, to.size())
            .mapToDouble(j -> Math.sqrt(BruteForce.squaredDistance(from, i, to, j, periodic)))
            .sorted();
    return DoubleStream.concat(distances, DoubleStream.generate(() -> Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#allShapes")
  void distancesEqualThoseOfAFullSearch(String backend, Algorithm algorithm) {
    Primitives primitives = Primitives.of(Engines.get(backend, algorithm));
    for (Points points : PATTERNS) {
      Points sites = Patterns.uniform(points.window(), 50, 9);
      for (boolean periodic : new boolean[] {false, true}) {
        double[] neighbours = primitives.nearestNeighbours(List.of(points), 3, periodic).value()[0];
        for (int i = 0; i < points.size(); i++) {
          assertThat(Arrays.copyOfRange(neighbours, 3 * i, 3 * i + 3))
              .isEqualTo(nearest(points, i, points, periodic).limit(4).skip(1).toArray());
        }
        double[] gaps = primitives.emptySpace(List.of(points), sites, periodic).value()[0];
        for (int i = 0; i < sites.size(); i++) {
          assertThat(gaps[i])
              .isEqualTo(nearest(sites, i, points, periodic).findFirst().orElseThrow());
        }
      }
    }
  }
}
