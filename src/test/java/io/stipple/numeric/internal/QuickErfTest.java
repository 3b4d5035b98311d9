package io.stipple.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuickErfTest {
  /** The values are from Python's math.erf. */
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.01, 0.011283415555849618",
    "0.515625, 0.5341230345484599",
    "-1.3, -0.9340079449406524",
    "3.7, 0.9999998328489421",
    "7, 1"
  })
  void matchesKnownValues(double x, double expected) {
    assertThat(QuickErf.of(x)).isCloseTo(expected, within(1e-15));
  }

  @Test
  void matchesTheLibraryBetweenItsNodes() {
    for (double x = -6.5; x < 6.5; x += 0.00371) {
      assertThat(QuickErf.of(x)).isCloseTo(Erf.erf(x), within(3e-15));
    }
  }
}
