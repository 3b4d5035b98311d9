package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.stipple.NotApplicableException;
import io.stipple.compute.Algorithm;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.SpectralComparison.Method;
import io.stipple.inference.internal.spectral.RatioStatistics;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class SpectralComparisonTest {
  private static final SpectralComparison PLAIN = SpectralComparison.defaults();
  private static final Box SQUARE = Box.unit(2);
  private static final double EXACT_KS = 2.138793937367016e-05;

  @ParameterizedTest
  @FieldSource("io.stipple.testing.Engines#BACKENDS")
  void matchesTheReferenceValues(String backend) {
    for (JsonNode expected : Reference.json("patterns.json").get("compare")) {
      ComparisonResult result =
          PLAIN
              .withRescaling(true)
              .run(
                  Reference.pattern(expected.get("a").asText()),
                  Reference.pattern(expected.get("b").asText()),
                  Engines.get(backend, Algorithm.AUTO));
      assertThat(result.frequencies()).isEqualTo(128);
      for (Method method : Method.values()) {
        assertThat(result.statistic(method))
            .isCloseTo(expected.get(method.label()).asDouble(), withinPercentage(1e-5));
      }
    }
  }

  /** From binom, norm, kstwo and kstwobign in scipy.stats, at the reference statistics. */
  @Test
  void pValuesFollowTheirNullLaws() {
    ComparisonResult result =
        PLAIN.run(Reference.pattern("japanesepines"), Reference.pattern("cells"), Engines.auto());
    assertThat(result.pValue(Method.COUNT)).isCloseTo(0.0009959968742712633, within(1e-12));
    assertThat(result.pValue(Method.LOG_RATIO)).isCloseTo(0.003804764035171428, within(1e-12));
    assertThat(result.pValue(Method.CLRT)).isCloseTo(0.0009850088190714985, within(1e-12));
    // The law is Kolmogorov's limit at x + 1/(6√m) + (x − 1)/(4m), where x = D√m. It has no
    // sampling error, so it must match kstwobign there. That is 7.004% above the exact kstwo.
    assertThat(result.pValue(Method.KS))
        .isCloseTo(2.2885937310415103e-05, withinPercentage(1e-7))
        .isBetween(EXACT_KS, 1.0701 * EXACT_KS);
    assertThat(result.pValue()).isEqualTo(4 * result.pValue(Method.KS));
    assertThat(result.intensityPValue()).isCloseTo(0.032946660299826964, within(1e-12));
    assertThat(RatioStatistics.binomial(5_004_000, 1e7, 0.5).value())
        .isCloseTo(0.011422321641171204, withinPercentage(1e-4));
    assertThatThrownBy(() -> result.pValue(Method.BAYES)).hasMessageContaining("no p-value");
  }

  /** From a sum over four million nodes in NumPy. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, 2, -0.3197595066855181",
    "3.5, 0, 2, 0.5646987189439523",
    "-30, 1, 2, 0",
    "2, -1, 1e-6, -0.8433183165915987",
    "5, 0, 1e4, -0.512092061332722",
    "-40, 100, 400, 11.788433576756496"
  })
  void theBayesFactorHoldsForAnyPrior(double x, double mean, double variance, double expected) {
    assertThat(RatioStatistics.logBayesFactor(x, mean, variance))
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void normalisingRemovesADifferenceInIntensity() {
    Points sparse = Patterns.uniform(Box.of(0, 10, 0, 5), 500, 1);
    Points dense = Patterns.uniform(Box.of(20, 30, 5, 10), 2000, 2);
    ComparisonResult raw = PLAIN.run(sparse, dense, Engines.auto());
    ComparisonResult normalised = PLAIN.withNormalising(true).run(sparse, dense, Engines.auto());
    assertThat(raw.intensityA()).isEqualTo(10);
    assertThat(raw.intensityB()).isEqualTo(40);
    assertThat(raw.intensityPValueIsBound()).isTrue();
    assertThat(raw.pValue()).isStrictlyBetween(0.0, 1e-6);
    assertThat(raw.warnings()).anyMatch(warning -> warning.contains("withNormalising"));
    assertThat(normalised.pValue()).isGreaterThan(0.05);
    assertThat(normalised.warnings()).isEmpty();
    assertThat(normalised.logRatios())
        .containsExactly(
            Arrays.stream(raw.logRatios()).map(x -> x + Math.log(4)).toArray(), within(1e-12));
  }

  @Test
  void theQqDataAndTheCountComeFromTheSameRatios() {
    ComparisonResult result =
        PLAIN
            .withMaxFrequency(2)
            .withThreshold(3)
            .run(
                Patterns.uniform(Box.unit(3), 99, 1),
                Patterns.uniform(Box.unit(3), 99, 2),
                Engines.auto());
    assertThat(result.logRatios()).hasSize(32).isSorted();
    assertThat(result.logisticQuantiles()[0]).isCloseTo(-Math.log(63), within(1e-14));
    assertThat(result.statistic(Method.COUNT))
        .isEqualTo((double) Arrays.stream(result.logRatios()).filter(x -> Math.exp(x) > 3).count());
  }

  @Test
  void windowsOfDifferentSizeNeedRescaling() {
    Points a = Patterns.uniform(Box.of(0, 2, 0, 1), 200, 1);
    Points b = Patterns.uniform(Box.of(0, 1, 0, 2), 200, 2);
    assertThatThrownBy(() -> PLAIN.run(a, b, Engines.auto()))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContainingAll("differ in size", "2 x 1", "1 x 2", "withRescaling");
    assertThat(PLAIN.withRescaling(true).run(a, b, Engines.auto()).intensityA()).isEqualTo(200);
    assertThatThrownBy(() -> PLAIN.run(a, Patterns.uniform(Box.unit(1), 9, 1), Engines.auto()))
        .hasMessageContaining("differ in dimension");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "4046000.1, 77.7"})
  void aLatticeIsRefusedInPlainWords(double origin, double side) {
    Box window = Box.of(origin, origin + side, origin, origin + side);
    double[] steps =
        IntStream.range(0, 70).mapToDouble(i -> origin + side * (i + 0.5) / 70).toArray();
    Points lattice = Patterns.grid(window, steps, new double[] {steps[3], steps[20]});
    assertThatThrownBy(() -> PLAIN.run(Patterns.uniform(window, 140, 1), lattice, Engines.auto()))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContainingAll("pattern B is zero at 128", "lattice");
  }

  @Test
  void aCopyDoesNotDiffer() {
    Points points = Patterns.uniform(SQUARE, 300, 1);
    Points reversed = points.select(IntStream.range(0, 300).map(i -> 299 - i).toArray());
    ComparisonResult result = PLAIN.run(points, reversed, Engines.auto());
    assertThat(result.statistic(Method.COUNT)).isZero();
    assertThat(result.pValue()).isOne();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("copy"));
  }

  @Test
  void aGridThatDoesNotSuitThePointsDrawsAWarning() {
    Points a = Patterns.uniform(SQUARE, 40, 1);
    Points b = Patterns.uniform(SQUARE, 40, 2);
    assertThat(PLAIN.run(a, b, Engines.auto()).warnings())
        .anyMatch(warning -> warning.contains("n = 40 is too small for a grid of 128"));
    assertThat(PLAIN.withMaxFrequency(4).run(a, b, Engines.auto()).warnings()).isEmpty();
    assertThat(PLAIN.withMaxFrequency(2).run(a, b, Engines.auto()).warnings())
        .anyMatch(warning -> warning.contains("only rough"));
  }

  @Test
  void badSettingsAreRefused() {
    assertThatThrownBy(() -> PLAIN.withThreshold(0)).hasMessageContaining("threshold must be");
    assertThatThrownBy(() -> PLAIN.withPrior(0, -1)).hasMessageContaining("variance must be");
    assertThatThrownBy(() -> PLAIN.withPrior(Double.NaN, 1)).hasMessageContaining("mean must be");
    assertThatThrownBy(() -> PLAIN.withMaxFrequency(0)).hasMessageContaining("at least 1");
  }
}
