package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.geometry.Box;
import io.stipple.geometry.PointPattern;
import io.stipple.geometry.internal.Points;
import io.stipple.simulate.NullModel;
import io.stipple.simulate.PointProcess;
import io.stipple.summary.GlobalEnvelope;
import io.stipple.summary.SummaryFunction;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the grid, and what the tests then make of points on it. */
class RoundedPointsTest {
  private static final RandomnessTest DEFAULT = CharacteristicFunctionTest.omnibus();
  private static final TestOptions EXACT =
      TestOptions.defaults().withNullModel(NullModel.uniform().withResolution(0));

  private static Points rounded(double side, int n, long seed, DoubleUnaryOperator rounding) {
    return Shapes.rounded(Patterns.uniform(Box.of(0, side, 0, side), n, seed), n, rounding);
  }

  private static TestResult run(PointPattern points) {
    return DEFAULT.run(points, Engines.auto());
  }

  private static double printed(double value, String format) {
    return Double.parseDouble(String.format(Locale.ROOT, format, value));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, %.0f, 2000", "0.1, 0, %.1f, 2000", "5, 0, %.0f, 100", "0.25, 0, %.2f, 500",
        "1, 0.5, %.1f, 2000",
    "0.4977, 0, %.4f, 2000", "0.4977, 0, %.2f, 2000", "0.4977, 0, %.1f, 2000",
        "0.4977, 0.5, %.2f, 100", "0.4977, 0.5, %.3f, 50000",
    "0.325, 0, %.1f, 2000", "0.2125, 0.3, %.5g, 2000", "0.10317, 0, %.16g, 2000",
        "106.7, 0, %.0f, 2000"
  })
  void theStepIsFoundHoweverItWasPrinted(double step, double offset, String format, int n) {
    double cells = Math.rint(Math.sqrt(30.0 * n));
    Points points =
        rounded(cells * step, n, 1, x -> printed((Math.floor(x / step) + offset) * step, format));
    TestResult result = run(points);
    assertThat(result.nullHypothesis().resolution())
        .hasSize(2)
        .allSatisfy(found -> assertThat(found).isCloseTo(step, withinPercentage(0.05)));
    assertThat(result.pValue()).isGreaterThan(0.01);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void floatsAndAFewEditedValuesDoNotHideTheGrid() {
    Points floats = rounded(30, 2000, 1, x -> (float) (Math.rint(x * 10) / 10));
    assertThat(run(floats).nullHypothesis().resolution()).containsExactly(0.1, 0.1);
    Points edited = rounded(300, 2000, 1, Math::rint);
    edited.column(0)[7] = 12.345;
    assertThat(run(edited).nullHypothesis().resolution()).containsExactly(1.0, 1.0);
  }

  @Test
  void oneAxisAloneMayBeRounded() {
    Points points = Patterns.uniform(Box.of(0, 100, 0, 100, 0, 9), 3000, 1);
    Arrays.setAll(points.column(2), i -> 1.5 * Math.floor(points.column(2)[i] / 1.5));
    assertThat(DEFAULT.run(points, Engines.auto(), EXACT).rejects()).isTrue();
    assertThat(run(points).nullHypothesis().resolution()).containsExactly(0.0, 0.0, 1.5);
    assertThat(run(points).rejects()).isFalse();
  }

  @Test
  void aFineGridOrNoneChangesNothing() {
    for (int seed = 0; seed < 200; seed++) {
      Points exact = Patterns.uniform(Box.unit(2), 3 + seed, seed);
      assertThat(TestOptions.defaults().nullsFor(exact, List.of(DEFAULT)).rounding()).isEmpty();
    }
    Points fine = rounded(1000, 2000, 1, x -> Math.rint(x * 100) / 100);
    assertThat(run(fine).nullHypothesis().resolution()).isEmpty();
    assertThat(run(fine).pValue()).isEqualTo(DEFAULT.run(fine, Engines.auto(), EXACT).pValue());
  }

  @Test
  void aScaleNearTheStepMakesAFineGridMatter() {
    Points points = rounded(100_000, 100_000, 1, Math::rint);
    assertThat(run(points).nullHypothesis().resolution()).isEmpty();
    assertThat(
            CharacteristicFunctionTest.atScales(2e-6)
                .run(
                    points,
                    Engines.auto(),
                    TestOptions.defaults().withCalibration(Calibration.ANALYTIC))
                .nullHypothesis()
                .resolution())
        .isNotEmpty();
  }

  @Test
  void theStatisticIsThatOfThePointsAsGivenAndTheRowsOrderDoesNotCount() {
    Points points = rounded(300, 2000, 1, Math::rint);
    Points reversed = points.select(IntStream.range(0, 2000).map(i -> 1999 - i).toArray());
    for (RandomnessTest test : List.of(DEFAULT, RipleyTest.defaults(), ClarkEvansTest.defaults())) {
      List<PartResult> parts = test.run(points, Engines.auto()).parts();
      List<PartResult> naive = test.run(points, Engines.auto(), EXACT).parts();
      List<PartResult> again = test.run(reversed, Engines.auto()).parts();
      for (int k = 0; k < parts.size(); k++) {
        assertThat(parts.get(k).statistic()).isEqualTo(naive.get(k).statistic());
        assertThat(parts.get(k).pValue())
            .isNotEqualTo(naive.get(k).pValue())
            .isEqualTo(again.get(k).pValue());
      }
    }
  }

  @Test
  void theWayOfRoundingIsToldFromTheBoundary() {
    assertThat(run(rounded(50, 2500, 1, Math::floor)).nullHypothesis().description())
        .contains("steps of 1 (down");
    assertThat(run(rounded(50, 2500, 1, Math::ceil)).nullHypothesis().description())
        .contains("steps of 1 (up");
    assertThat(run(rounded(50, 2500, 1, Math::rint)).nullHypothesis().description())
        .endsWith("steps of 1");
  }

  /** Of 60 patterns, more than 9 are rejected at the 5% level once in 1,300 times. */
  @ParameterizedTest
  @ValueSource(strings = {"in their bounding box", "dropped", "without repeats", "flipped"})
  void pixelsAreNotCalledClusteredOrRegular(String how) {
    List<Points> patterns = new ArrayList<>();
    for (int seed = 0; seed < 60; seed++) {
      Points points = rounded(60, 3000, seed, Math::floor);
      Points distinct = points.withoutDuplicates();
      patterns.add(
          switch (how) {
            case "in their bounding box" ->
                Points.trusted(Box.enclosing(points.columns()), points.columns());
            case "dropped" -> distinct;
            case "without repeats" -> Points.trusted(points.window(), distinct.columns());
            default ->
                Points.trusted(
                    points.window(),
                    points.column(0),
                    Arrays.stream(points.column(1)).map(y -> 60 - y).toArray());
          });
    }
    for (RandomnessTest test :
        List.of(
            DEFAULT,
            RipleyTest.defaults(),
            GeometricGraphTest.defaults(),
            BoundaryTest.defaults())) {
      assertThat(test.runAll(patterns, Engines.auto(), TestOptions.defaults()))
          .as(test.name())
          .filteredOn(TestResult::rejects)
          .hasSizeLessThan(10);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "6, 1, 0, false",
    "10, 10, 0, false",
    "30, 0.1, 0, false",
    "30, 4, 0.15, false",
    "12, 2, 0, true",
    "40, 2, 0, true"
  })
  void aTrueLatticeIsRegular(int rows, double spacing, double missing, boolean staggered) {
    SplittableRandom random = new SplittableRandom(1);
    int[] kept =
        IntStream.range(0, rows * rows).filter(i -> random.nextDouble() >= missing).toArray();
    double[] x =
        Arrays.stream(kept)
            .mapToDouble(
                i -> (i % rows + (staggered ? 0.25 + 0.5 * (i / rows % 2) : 0.5)) * spacing)
            .toArray();
    double[] y =
        Arrays.stream(kept).mapToDouble(i -> (Math.floorDiv(i, rows) + 0.5) * spacing).toArray();
    PointPattern lattice = PointPattern.of(Box.of(0, rows * spacing, 0, rows * spacing), x, y);
    for (PointPattern pattern : List.of(lattice, lattice.withoutDuplicates())) {
      for (RandomnessTest test : List.of(DEFAULT, ClarkEvansTest.defaults())) {
        TestResult result = test.run(pattern, Engines.auto());
        assertThat(result.rejects()).isTrue();
        assertThat(result.direction()).isEqualTo(Direction.REGULAR);
      }
    }
  }

  @Test
  void clustersSeveralStepsWideKeepTheirPower() {
    PointProcess clusters = PointProcess.maternCluster(400, 1500, 4);
    Box box = Box.of(0, 100, 0, 100);
    List<RandomnessTest> tests = List.of(DEFAULT, RipleyTest.defaults());
    List<PowerResult> exact =
        PowerStudy.of(clusters, box).withReplicates(400).run(tests, Engines.auto());
    List<PowerResult> rounded =
        PowerStudy.of(clusters.withResolution(1), box)
            .withReplicates(400)
            .run(tests, Engines.auto());
    for (int k = 0; k < tests.size(); k++) {
      System.out.println(exact.get(k) + "; rounded: " + rounded.get(k));
      assertThat(exact.get(k).power()).isBetween(0.2, 0.98);
      assertThat(rounded.get(k).power()).isGreaterThan(exact.get(k).power() - 0.1);
    }
  }

  @Test
  void onlyRepeatsThatRoundingDoesNotExplainAreWarnedOf() {
    Points fine = rounded(500, 1000, 1, x -> Math.rint(x * 100) / 100);
    Points repeated = fine.select(IntStream.range(0, 1008).map(i -> i % 1000).toArray());
    assertThat(run(repeated).warnings())
        .singleElement()
        .asString()
        .contains("8 points", "withoutDuplicates");
    PointPattern clusters =
        PointProcess.thomas(2000, 20, 3).withResolution(1).sample(Box.of(0, 300, 0, 300), 1);
    assertThat(clusters.duplicates()).isGreaterThan(200);
    assertThat(run(clusters).warnings()).isEmpty();
  }

  @Test
  void anEnvelopeIsRoundedAlike() {
    Points points = rounded(40, 400, 2, Math::rint);
    SummaryFunction l = SummaryFunction.l();
    assertThat(
            l.envelope(points, Engines.auto(), 199, 1, 0.05, NullModel.uniform().withResolution(0))
                .rejects())
        .isTrue();
    GlobalEnvelope envelope = l.envelope(points, Engines.auto(), 199, 1, 0.05);
    assertThat(envelope.nullHypothesis().resolution()).containsExactly(1.0, 1.0);
    assertThat(envelope.pValue())
        .isGreaterThan(0.05)
        .isEqualTo(
            EnvelopeTest.of(l)
                .run(points, Engines.auto(), TestOptions.defaults().withReplicates(199))
                .pValue());
  }
}
