package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures how often the distance tests reject uniform patterns at level 0.05, and prints it. */
@Tag("slow")
class DistanceLevelsTest {
  private static final Map<String, RandomnessTest> TESTS =
      Map.of(
          "ripley", RipleyTest.defaults(),
          "rgg", GeometricGraphTest.defaults(),
          "diggle", DiggleTest.defaults(),
          "envelope", EnvelopeTest.defaults(),
          "nn", NearestNeighbourTest.defaults(),
          "boundary", BoundaryTest.defaults(),
          "spacing", SpacingTest.defaults(),
          "clark-evans", ClarkEvansTest.defaults(),
          "quadrat", QuadratTest.defaults());

  /** Each n is the least at which the default calibration trusts the formula. */
  @ParameterizedTest
  @CsvSource({
    "ripley, 200",
    "rgg, 200",
    "nn, 500",
    "boundary, 20",
    "spacing, 200",
    "clark-evans, 200",
    "quadrat, 500"
  })
  void formulasHoldTheirLevel(String method, int n) {
    for (String sides : List.of("1x1", "1x5")) {
      assertThat(level(method, sides, DistanceCases.box(sides), n, 20_000, DistanceRuns.ANALYTIC))
          .isBetween(0.04, 0.06);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ripley", "rgg", "diggle", "envelope", "nn", "boundary", "clark-evans", "quadrat"})
  void everyTestHoldsItsLevelInAPolygon(String method) {
    Points demopat = Reference.pattern("demopat");
    double level =
        level(
            method,
            "demopat",
            demopat.window(),
            demopat.size(),
            5000,
            TestOptions.defaults().withReplicates(4999));
    // Bonferroni over Diggle's six related parts is conservative.
    assertThat(level).isBetween(method.equals("diggle") ? 0.01 : 0.035, 0.065);
  }

  @ParameterizedTest
  @CsvSource({"quadrat, 500", "boundary, 2000"})
  void formulasHoldTheirLevelInAPolygon(String method, int n) {
    assertThat(
            level(
                method,
                "demopat",
                Reference.pattern("demopat").window(),
                n,
                20_000,
                DistanceRuns.ANALYTIC))
        .isBetween(0.04, 0.06);
  }

  @Test
  void ripleyWithAKnownIntensityHoldsItsLevelOnPoissonPatterns() {
    var sizes = PoissonSampler.of(new SplitMix64(1L), 200);
    List<Points> patterns =
        IntStream.range(0, 20_000)
            .mapToObj(i -> Patterns.uniform(Box.unit(2), sizes.sample(), i))
            .toList();
    double level =
        RipleyTest.defaults()
                .withIntensity(200)
                .runAll(patterns, Engines.auto(), TestOptions.defaults())
                .stream()
                .filter(TestResult::rejects)
                .count()
            / 20_000.0;
    System.out.printf(Locale.ROOT, "ripley, intensity 200, 1x1: %.2f%% of 20000%n", 100 * level);
    assertThat(level).isBetween(0.04, 0.06);
  }

  private static double level(
      String method, String label, Window window, int n, int count, TestOptions options) {
    List<TestResult> results =
        TESTS.get(method).runAll(Patterns.uniform(window, n, count, 1), Engines.auto(), options);
    double level = (double) results.stream().filter(TestResult::rejects).count() / count;
    System.out.printf(
        Locale.ROOT,
        "%s, %s, n = %d, %s: %.2f%% of %d%n",
        method,
        label,
        n,
        results.get(0).parts().get(0).nullLaw(),
        100 * level,
        count);
    return level;
  }
}
