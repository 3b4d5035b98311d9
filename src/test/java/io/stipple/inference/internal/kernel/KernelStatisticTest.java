package io.stipple.inference.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.BickelRosenblattTest;
import io.stipple.inference.CharacteristicFunctionTest;
import io.stipple.inference.DiscrepancyTest;
import io.stipple.inference.DiscrepancyTest.Kind;
import io.stipple.testing.Engines;
import io.stipple.testing.KernelOracle;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Δ, the discrepancies and the Bickel–Rosenblatt statistic have in common. */
class KernelStatisticTest {
  private static final double[] SCALES = {1e-6, 1e-5, 1e-3, 0.02, 0.999, 1, 1e3};
  private static final List<KernelOracle> ORACLES =
      Stream.concat(
              DoubleStream.of(SCALES).mapToObj(KernelOracle::exponential),
              Stream.of(Kind.values()).map(KernelOracle::of))
          .toList();

  /** n·V for each of the oracles. */
  private static double[] scaled(Points points, Engine engine) {
    return DoubleStream.concat(
            DoubleStream.of(SCALES)
                .map(r -> CharacteristicFunctionTest.statistic(points, r, engine)),
            DoubleStream.of(DiscrepancyTest.of(Kind.values()).statistics(points, engine))
                .map(d -> points.size() * d * d))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#all")
  void matchesTheDefinitionInEveryDimension(String backend, Algorithm algorithm) {
    Engine engine = Engines.get(backend, algorithm);
    for (int d : algorithm == Algorithm.FAST ? new int[] {1, 2, 3} : new int[] {1, 2, 3, 7, 16}) {
      for (int n : new int[] {2, 67}) {
        Points points = withTiesAndEdges(Patterns.uniform(Box.unit(d), n, d));
        double[] found = scaled(points, engine);
        for (int k = 0; k < found.length; k++) {
          double expected = ORACLES.get(k).scaled(points);
          assertThat(found[k])
              .as("kernel %d, d = %d, n = %d", k, d, n)
              .isCloseTo(expected, within(1e-9 * expected));
        }
      }
    }
  }

  /** Adds a duplicate, a near-duplicate, tied coordinates and points on the boundary. */
  private static Points withTiesAndEdges(Points points) {
    for (double[] column : points.size() > 8 ? points.columns() : new double[0][]) {
      column[1] = column[0];
      column[2] = column[0] * (1 - 1e-6);
      column[3] = 0;
      column[4] = 1;
      column[5] = 0.5;
      points.column(0)[6] = points.column(0)[7];
    }
    return points;
  }

  @Test
  void aMillionPointGridMatchesTheFactoredSums() {
    SplittableRandom random = new SplittableRandom(3);
    double[] across = random.doubles(1000).toArray();
    double[] up = random.doubles(1000).toArray();
    across[0] = 0;
    up[0] = 1;
    Points grid = Patterns.grid(Box.unit(2), across, up);
    Engine fast = Engines.get("auto", Algorithm.FAST);
    assertThat(CharacteristicFunctionTest.statistic(grid, 1, fast))
        .isCloseTo(KernelOracle.exponential(1).scaledOnGrid(across, up), within(1e-7));
    double[] discrepancies = DiscrepancyTest.of(Kind.values()).statistics(grid, fast);
    for (Kind kind : Kind.values()) {
      assertThat(grid.size() * Math.pow(discrepancies[List.of(Kind.values()).indexOf(kind)], 2))
          .as(kind.label())
          .isCloseTo(KernelOracle.of(kind).scaledOnGrid(across, up), within(1e-7));
    }
  }

  @Property(tries = 15, seed = "1")
  void rowOrderChangesNothing(
      @ForAll @IntRange(min = 2, max = 300) int n,
      @ForAll @IntRange(min = 1, max = 5) int d,
      @ForAll long seed) {
    Points points = Patterns.uniform(Box.unit(d), n, seed);
    int[] order = IntStream.range(0, n).map(i -> (int) ((i * 7919L + 1) % n)).toArray();
    assertSame(points, points.select(order), List.of());
  }

  @Property(tries = 15, seed = "2")
  void reflectionChangesOnlyTheStarKinds(
      @ForAll @IntRange(min = 2, max = 300) int n,
      @ForAll @IntRange(min = 1, max = 5) int d,
      @ForAll long seed) {
    Points points = Patterns.uniform(Box.unit(d), n, seed);
    double[][] columns = points.columns().clone();
    columns[0] = Arrays.stream(columns[0]).map(x -> 1 - x).toArray();
    assertSame(
        points, Points.checked(points.window(), columns), List.of(Kind.STAR, Kind.MODIFIED_STAR));
  }

  @Property(tries = 15, seed = "3")
  void shiftingAndScalingTheWindowChangeNothing(
      @ForAll @IntRange(min = 2, max = 300) int n,
      @ForAll @DoubleRange(min = -5, max = 5) double shift,
      @ForAll @DoubleRange(min = -30, max = 30) double logSide,
      @ForAll long seed) {
    Points points = Patterns.uniform(Box.unit(2), n, seed);
    double side = Math.exp(logSide);
    Points moved =
        Points.checked(
            Box.of(shift * side, (shift + 1) * side, 0, 3),
            Arrays.stream(points.column(0)).map(x -> (shift + x) * side).toArray(),
            Arrays.stream(points.column(1)).map(y -> 3 * y).toArray());
    assertSame(points, moved, List.of());
  }

  private static void assertSame(Points points, Points changed, List<Kind> except) {
    double[] before = scaled(points, Engines.auto());
    double[] after = scaled(changed, Engines.auto());
    for (int k = 0; k < before.length; k++) {
      if (k < SCALES.length || !except.contains(List.of(Kind.values()).get(k - SCALES.length))) {
        assertThat(after[k]).as("kernel %d", k).isCloseTo(before[k], within(1e-10));
      }
    }
    BickelRosenblattTest smooth = BickelRosenblattTest.defaults();
    assertThat(smooth.statistics(changed, Engines.auto()))
        .containsExactly(smooth.statistics(points, Engines.auto()), within(1e-10));
  }

  @Test
  void theThreadCountChangesNoBit() {
    Points points = Patterns.uniform(Box.unit(2), 70_001, 1);
    DiscrepancyTest test = DiscrepancyTest.of(Kind.CENTRED);
    try (Engine one = Engine.builder().threads(1).build();
        Engine three = Engine.builder().threads(3).build()) {
      assertThat(test.statistics(points, three)).isEqualTo(test.statistics(points, one));
    }
  }
}
