package io.stipple.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.InvalidInputException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedChiSquareTest {
  /** The promised relative error of 1e-9, as a percentage. */
  private static final double PERCENT = 1e-7;

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 2, 7, 100, 5000})
  void oneTermIsAChiSquareFarIntoBothTails(double degrees) {
    WeightedChiSquare law = WeightedChiSquare.of(new double[] {3}, new double[] {degrees});
    for (double z : new double[] {-12, -5, -1, -0.01, 0, 0.5, 3, 4}) {
      double x = degrees * Math.exp(z / Math.sqrt(degrees));
      assertThat(law.lowerTail(3 * x))
          .isCloseTo(Gamma.regularizedGammaP(degrees / 2, x / 2), withinPercentage(PERCENT));
      assertThat(law.upperTail(3 * x))
          .isCloseTo(Gamma.regularizedGammaQ(degrees / 2, x / 2), withinPercentage(PERCENT));
    }
  }

  @Test
  void manyEqualWeightsAreOneChiSquare() {
    double[] weights = new double[400];
    Arrays.fill(weights, 1e-200);
    for (double x : new double[] {200, 390, 410, 800}) {
      assertThat(WeightedChiSquare.of(weights).upperTail(x * 1e-200))
          .isCloseTo(Gamma.regularizedGammaQ(200, x / 2), withinPercentage(PERCENT));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 2, 10, 300})
  void pairedWeightsOfEitherSignGiveAMixtureOfExponentials(double x) {
    double[] weights = {1, 0.4, 0.01, -0.7};
    double expected = 0;
    for (double weight : weights) {
      double term = weight > 0 ? Math.exp(-x / (2 * weight)) : 0;
      for (double other : weights) {
        term *= other == weight ? 1 : weight / (weight - other);
      }
      expected += term;
    }
    assertThat(WeightedChiSquare.of(weights, new double[] {2, 2, 2, 2}).upperTail(x))
        .isCloseTo(expected, withinPercentage(PERCENT));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 30, 0.5", "5, 2, 40", "200, 300, 0.9", "3, 1000, 1e-4"})
  void aDifferenceAtZeroIsARatioOfChiSquares(double top, double bottom, double ratio) {
    WeightedChiSquare law =
        WeightedChiSquare.of(new double[] {1, -ratio}, new double[] {top, bottom});
    assertThat(law.upperTail(0))
        .isCloseTo(
            Beta.regularizedBeta(1 / (1 + ratio), bottom / 2, top / 2), withinPercentage(PERCENT));
  }

  @Test
  void randomWeightsAgreeWithTheIntegralAlongTheImaginaryAxis() {
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 6; trial++) {
      double[] weights = random.doubles(24, trial % 2 == 0 ? 0.1 : -1, 1).toArray();
      WeightedChiSquare law = WeightedChiSquare.of(weights);
      double x = law.mean() + random.nextDouble(-2, 3) * Math.sqrt(law.variance());
      double integral = 0;
      double step = 0.02;
      for (double u = step / 2; u < 60; u += step) {
        double angle = -x * u / 2;
        double size = u;
        for (double weight : weights) {
          angle += Math.atan(weight * u) / 2;
          size *= Math.sqrt(Math.hypot(1, weight * u));
        }
        integral += step * Math.sin(angle) / size;
      }
      assertThat(law.upperTail(x)).isCloseTo(0.5 + integral / Math.PI, within(1e-10));
    }
  }

  @Test
  void theEndsOfTheRangeAreCertain() {
    WeightedChiSquare law = WeightedChiSquare.of(2, 1);
    assertThat(law.mean()).isEqualTo(3);
    assertThat(law.variance()).isEqualTo(10);
    assertThat(law.lowerTail(0)).isZero();
    assertThat(law.upperTail(-1)).isOne();
    assertThat(law.upperTail(Double.NEGATIVE_INFINITY)).isOne();
    assertThat(law.upperTail(1e300)).isZero();
    assertThat(law.lowerTail(Double.POSITIVE_INFINITY)).isOne();
  }

  @Test
  void badTermsAreRefused() {
    assertThatThrownBy(() -> WeightedChiSquare.of(0, 0)).hasMessageContaining("not zero");
    assertThatThrownBy(() -> WeightedChiSquare.of(Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> WeightedChiSquare.of(new double[] {1}, new double[] {0}))
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> WeightedChiSquare.of(new double[] {1}, new double[2]))
        .hasMessageContaining("2 degrees");
    assertThatThrownBy(() -> WeightedChiSquare.of(1).upperTail(Double.NaN))
        .isInstanceOf(InvalidInputException.class);
  }
}
