package io.stipple.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stipple.CancelledException;
import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.PointPattern;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PointProcessTest {
  private static final Box SQUARE = Box.unit(2);
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final Window ELL =
      PolygonWindow.fromWkt(
          "POLYGON ((500000 4000000, 500002 4000000, 500002 4000001.2, 500001.2 4000001.2,"
              + " 500001.2 4000002, 500000 4000002, 500000 4000000))");

  static List<PointProcess> processes() {
    return List.of(
        PointProcess.uniform(50),
        PointProcess.poisson(50),
        PointProcess.maternCluster(50, 5, 0.3),
        PointProcess.poissonMaternCluster(50, 10, 0.3),
        PointProcess.thomas(50, 10, 0.1),
        PointProcess.strauss(50, 0.3, 0.05),
        PointProcess.maternInhibition(50, 0.02),
        PointProcess.gaussian(50, 0.5),
        PointProcess.gradient(50, 1),
        PointProcess.contamination(50),
        PointProcess.cluster(52),
        PointProcess.pointSource(50));
  }

  @ParameterizedTest
  @MethodSource("processes")
  void staysInAnyWindowAndFollowsItsSeed(PointProcess process) {
    for (Window window :
        List.of(Box.of(-3, 4), Box.of(5, 6, -9, -7, 0, 3), Box.unit(8), SQUARE, ELL)) {
      Points pattern = Points.of(process.sample(window, 7));
      assertThat(Points.checked(window, pattern.columns()).size()).isPositive();
      process.size().ifPresent(n -> assertThat(pattern.size()).isEqualTo(n));
      List<PointPattern> series = process.sampleAll(window, 7, new int[] {1, 0}, Engines.auto());
      assertThat(series.get(1).coordinates(0)).isEqualTo(pattern.column(0));
      assertThat(series.get(0).coordinates(0)).isNotEqualTo(pattern.column(0));
      assertThat(process.sample(window, 8).coordinates(0)).isNotEqualTo(pattern.column(0));
    }
  }

  @Test
  void uniformAndPoissonHaveTheirMoments() {
    assertMean(PointProcess.uniform(30), ELL, p -> share(p, x -> x[0] > 500001.2), 0.96 / 3.36);
    assertMean(PointProcess.poisson(20), ELL, Points::size, 20);
    assertMean(PointProcess.poisson(20), SQUARE, p -> Math.pow(p.size() - 20, 2), 20);
  }

  @Test
  void maternClusterOnTheTorusHasItsK() {
    // Two uniform points of a disc are within one radius with probability 1 − 3√3/(4π).
    double together = 1 - 3 * Math.sqrt(3) / (4 * Math.PI);
    assertMean(
        PointProcess.maternCluster(30, 4, 0.2),
        SQUARE,
        p -> pairs(p, 0.2, true) / (30 * 29 / 2.0),
        together / 4 + 0.75 * Math.PI * 0.04);
  }

  @Test
  void poissonClustersHaveTheirIntensityAndK() {
    PointProcess matern = PointProcess.poissonMaternCluster(40, 8, 0.2);
    PointProcess thomas = PointProcess.thomas(40, 8, 0.1);
    assertMean(matern, ELL, Points::size, 40);
    assertMean(thomas, Box.unit(3), Points::size, 40);
    assertMean(PointProcess.thomas(40, 8, 3), SQUARE, Points::size, 40);
    double poisson = Math.PI * 0.04;
    double together = 1 - 3 * Math.sqrt(3) / (4 * Math.PI);
    assertMean(matern, SQUARE, p -> translationSum(p, 0.2) / 1600, poisson + together / 8);
    assertMean(thomas, SQUARE, p -> translationSum(p, 0.2) / 1600, poisson - Math.expm1(-1) / 8);
  }

  @Test
  void twoStraussPointsAreCloseAsOftenAsTheDensitySays() {
    double close = Math.PI / 4 - 8.0 / 3 / 8 + 1.0 / 32;
    assertMean(
        PointProcess.strauss(2, 0.3, 0.5),
        SQUARE,
        p -> pairs(p, 0.5, false),
        0.3 * close / (0.3 * close + 1 - close));
  }

  @Test
  void straussMatchesWeightedUniformPatterns() {
    double weights = 0;
    double weighted = 0;
    for (Points pattern : Patterns.uniform(SQUARE, 10, 100_000, 1)) {
      int pairs = pairs(pattern, 0.3, false);
      weights += Math.pow(0.6, pairs);
      weighted += pairs * Math.pow(0.6, pairs);
    }
    assertMean(
        PointProcess.strauss(10, 0.6, 0.3), SQUARE, p -> pairs(p, 0.3, false), weighted / weights);
  }

  @Test
  void hardRodsLeaveTheGapOfTheirLaw() {
    // Taking out the nine cores leaves ten uniform points on a line of length 1 − 9·0.06.
    assertMean(
        PointProcess.strauss(10, 0, 0.06),
        Box.unit(1),
        p -> Arrays.stream(p.column(0)).min().orElseThrow(),
        0.46 / 11);
  }

  @Test
  void hardCoresHoldInEveryShape() {
    for (Window window : List.of(SQUARE, ELL, Box.of(0, 1, 0, 0.01, 0, 5), Box.unit(5))) {
      for (PointProcess process :
          List.of(PointProcess.strauss(600, 0, 0.03), PointProcess.maternInhibition(600, 0.03))) {
        assertThat(pairs(Points.of(process.sample(window, 1)), 0.03, false)).isZero();
      }
    }
  }

  @Test
  void inhibitionHasItsIntensityRightUpToTheEdge() {
    PointProcess process = PointProcess.maternInhibition(30, 0.1);
    assertMean(process, SQUARE, Points::size, 30 * Math.exp(-30 * Math.PI * 0.01));
    assertMean(process, Box.unit(3), Points::size, 30 * Math.exp(-40 * Math.PI * 0.001));
  }

  @Test
  void gaussianAndGradientHaveTheirDistributions() {
    Box box = Box.of(10, 12, 0, 1);
    PointProcess gaussian = PointProcess.gaussian(50, 0.4, 1);
    assertMean(gaussian, box, p -> share(p, x -> x[0] < 10.6), cut(0.5, 0.2, 0, 0.3));
    assertMean(gaussian, box, p -> share(p, x -> x[1] < 0.2), cut(0.5, 1, 0, 0.2));
    assertMean(
        PointProcess.gradient(50, 0.6), box, p -> share(p, x -> x[0] < 11), Math.pow(0.5, 1.6));
  }

  @Test
  void mixturesHaveTheirWeights() {
    double quantile = NORMAL.inverseCumulativeProbability(Math.sqrt(0.9));
    assertMean(
        PointProcess.contamination(50),
        SQUARE,
        p -> share(p, x -> x[0] > 0.2 && x[0] < 0.35),
        0.625 * 0.15
            + 0.135 * cut(0.25, 0.15 / quantile, 0.2, 0.35)
            + 0.24 * cut(0.7, 0.2 / quantile, 0.2, 0.35));
    assertMean(
        PointProcess.pointSource(50),
        SQUARE,
        p -> share(p, x -> Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.01),
        0.95 * Math.PI * 1e-4 - 0.05 * Math.expm1(-0.5));
  }

  @Test
  void clustersOfFiveHaveTheirClosePairs() {
    // On [0, 1] with radius r, two siblings are within 2r if both stay, and as uniform points if
    // not.
    double r = 0.1;
    double bothStay = (1 - 2 * r / 3) / (1 + 2 * r);
    double neitherStays = 1 - 2 / (1 + 2 * r) + bothStay;
    double oneStays = 1 - bothStay - neitherStays;
    // A point whose sibling left lies at a mean distance of 2r/4 from the nearer end.
    double expected = bothStay + oneStays * 2.5 * r + neitherStays * (4 * r - 4 * r * r);
    assertMean(PointProcess.cluster(5), Box.unit(1), p -> pairs(p, 2 * r, false) / 10.0, expected);
  }

  @Test
  void impossibleParametersNameTheCause() {
    assertRefused(PointProcess.strauss(10_000_000, 0, 0.001), SQUARE, "do not fit");
    assertRefused(PointProcess.strauss(2, 0, 3), Box.unit(6), "do not fit");
    assertRefused(PointProcess.strauss(10_000_000, 0.5, 0.1), SQUARE, "lower the radius");
    assertRefused(PointProcess.maternInhibition(1000, 0.5), SQUARE, "does not fit");
    assertRefused(PointProcess.thomas(1e7, 1, 1000), SQUARE, "more parents");
    assertRefused(PointProcess.gaussian(9, 1, 2, 3), SQUARE, "one sigma");
    Window ring = PolygonWindow.fromWkt("POLYGON ((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 8,1 8,1 1))");
    assertRefused(PointProcess.gaussian(9, 0.01), ring, "outside the window");
    assertThatThrownBy(() -> PointProcess.uniform(0)).hasMessageContaining("number of points");
    assertThatThrownBy(() -> PointProcess.strauss(9, 1.5, 1)).hasMessageContaining("interaction");
    assertThatThrownBy(() -> PointProcess.thomas(9, 3, Double.NaN)).hasMessageContaining("sigma");
    assertThatThrownBy(() -> PointProcess.gradient(9, -1)).hasMessageContaining("exponent");
  }

  @Test
  void stopsPartWayWhenCancelledOrInterrupted() {
    for (PointProcess process :
        List.of(
            PointProcess.uniform(100_000),
            PointProcess.thomas(100_000, 100, 0.01),
            PointProcess.strauss(100_000, 0.5, 0.001),
            PointProcess.maternInhibition(100_000, 0.001))) {
      AtomicInteger polls = new AtomicInteger();
      try (Engine engine = Engine.builder().cancelWhen(() -> polls.incrementAndGet() > 9).build()) {
        assertThatThrownBy(() -> process.sample(SQUARE, 1, engine))
            .isInstanceOf(CancelledException.class);
      }
    }
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> PointProcess.uniform(9).sample(SQUARE, 1))
          .isInstanceOf(CancelledException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private static void assertRefused(PointProcess process, Window window, String cause) {
    assertThatThrownBy(() -> process.sample(window, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  /** The mean over 4,000 patterns is within four standard errors. */
  private static void assertMean(
      PointProcess process, Window window, ToDoubleFunction<Points> measure, double expected) {
    SummaryStatistics values = new SummaryStatistics();
    process
        .sampleAll(window, 1, IntStream.range(0, 4000).toArray(), Engines.auto())
        .forEach(pattern -> values.addValue(measure.applyAsDouble(Points.of(pattern))));
    double error = values.getStandardDeviation() / Math.sqrt((double) values.getN());
    assertThat(values.getMean()).as(process.name()).isCloseTo(expected, within(4 * error));
  }

  /** The chance of [from, to] under a normal law that is cut to [0, 1]. */
  private static double cut(double mean, double sigma, double from, double to) {
    DoubleUnaryOperator z = x -> NORMAL.cumulativeProbability((x - mean) / sigma);
    return (z.applyAsDouble(to) - z.applyAsDouble(from))
        / (z.applyAsDouble(1) - z.applyAsDouble(0));
  }

  private static double share(Points points, Predicate<double[]> region) {
    double[] point = new double[points.dimension()];
    return IntStream.range(0, points.size())
            .filter(i -> region.test(points.point(i, point)))
            .count()
        / (double) points.size();
  }

  private static int pairs(Points points, double r, boolean onUnitTorus) {
    int pairs = 0;
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        double squares = 0;
        for (double[] column : points.columns()) {
          double gap = Math.abs(column[i] - column[j]);
          gap = onUnitTorus ? Math.min(gap, 1 - gap) : gap;
          squares += gap * gap;
        }
        pairs += squares <= r * r ? 1 : 0;
      }
    }
    return pairs;
  }

  /** Unbiased for λ²K(r) in the unit square. */
  private static double translationSum(Points points, double r) {
    double sum = 0;
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        double dx = Math.abs(points.column(0)[i] - points.column(0)[j]);
        double dy = Math.abs(points.column(1)[i] - points.column(1)[j]);
        sum += dx * dx + dy * dy <= r * r ? 2 / (1 - dx) / (1 - dy) : 0;
      }
    }
    return sum;
  }
}
