package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stipple.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected values are those of R's p.adjust. */
class PValueAdjustmentTest {
  private static final double[] P = {0.01, 0.04, 0.03, 0.005, 0.04, 0.5, 0.9};

  @Test
  void benjaminiHochberg() {
    assertThat(PValueAdjustment.BENJAMINI_HOCHBERG.adjust(P))
        .containsExactly(
            new double[] {0.035, 0.056, 0.056, 0.035, 0.056, 0.583333333333333, 0.9},
            within(1e-14));
  }

  @Test
  void holm() {
    assertThat(PValueAdjustment.HOLM.adjust(P))
        .containsExactly(new double[] {0.06, 0.16, 0.15, 0.035, 0.16, 1, 1}, within(1e-14));
  }

  @Test
  void bonferroni() {
    assertThat(PValueAdjustment.BONFERRONI.adjust(P))
        .containsExactly(new double[] {0.07, 0.28, 0.21, 0.035, 0.28, 1, 1}, within(1e-14));
  }

  @ParameterizedTest
  @EnumSource
  void leavesOneValueAloneAndRefusesWhatIsNoProbability(PValueAdjustment adjustment) {
    assertThat(adjustment.adjust()).isEmpty();
    assertThat(adjustment.adjust(0.3)).containsExactly(0.3);
    assertThatThrownBy(() -> adjustment.adjust(0.1, Double.NaN))
        .isInstanceOf(InvalidInputException.class);
  }
}
