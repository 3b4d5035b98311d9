package io.stipple.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreeCumulantLawTest {
  /** From scipy.stats.pearson3. Below a skewness of 0.01 the law is an approximation. */
  @ParameterizedTest
  @CsvSource({
    "0.5, -2, 0.008231010986844851, 1e-9",
    "0.5, 3, 0.005425745355836176, 1e-9",
    "2, 0.3, 0.27253179303401265, 1e-9",
    "0.011, 4, 3.5506285763653445e-05, 1e-7",
    "0.009, -3, 0.0012972115290213265, 0.01",
    "0.009, 4, 3.478572010406911e-05, 0.01"
  })
  void matchesPearsonsThirdType(double skewness, double z, double tail, double percent) {
    ThreeCumulantLaw law = new ThreeCumulantLaw(10, 2, skewness);
    double x = 10 + 2 * z;
    assertThat(z < 0 ? law.lowerTail(x) : law.upperTail(x))
        .isCloseTo(tail, withinPercentage(percent));
    assertThat(law.lowerTail(x) + law.upperTail(x)).isCloseTo(1, within(1e-12));
  }

  @Test
  void hasALowerEndPoint() {
    ThreeCumulantLaw law = new ThreeCumulantLaw(0, 1, 0.5);
    assertThat(law.lowerTail(-4)).isZero();
    assertThat(law.lowerTail(-3.9)).isPositive();
    assertThat(law.upperTail(1e300)).isZero();
  }
}
