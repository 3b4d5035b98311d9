package io.stipple.summary;

import static io.stipple.testing.DistanceCases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import org.junit.jupiter.api.Test;

class GlobalEnvelopeTest {
  private static final SummaryFunction L = SummaryFunction.l().withSteps(50);

  @Test
  void saysWhereTheCurveLeavesTheBand() {
    GlobalEnvelope envelope = L.envelope(Reference.pattern("cells"), Engines.auto());
    assertThat(envelope.pValue()).isLessThan(0.01);
    double[] r = envelope.curve().radii();
    double[] estimate = envelope.curve().estimate();
    for (int k = 0; k < r.length; k++) {
      double radius = r[k];
      boolean listed =
          envelope.excursions().stream()
              .anyMatch(run -> !run.above() && run.from() <= radius && radius <= run.to());
      assertThat(listed).isEqualTo(estimate[k] < envelope.lower()[k]);
    }
    assertThat(envelope.excursions())
        .anyMatch(run -> !run.clustered() && run.from() < 0.1 && run.to() > 0.1);
  }

  @Test
  void theCurveLeavesTheBandExactlyWhenTheTestRejects() {
    int rejected = 0;
    for (Points points : Patterns.uniform(Box.unit(2), 40, 60, 1)) {
      GlobalEnvelope envelope = L.envelope(points, Engines.auto(), 39, 1, 0.25);
      assertThat(envelope.rejects())
          .isEqualTo(envelope.pValue() <= 0.25)
          .isEqualTo(!envelope.excursions().isEmpty());
      rejected += envelope.rejects() ? 1 : 0;
    }
    assertThat(rejected).isBetween(3, 30);
  }

  @Test
  void theSeedAloneFixesTheBand() {
    Points points = Patterns.uniform(DistanceCases.HOLED, 50, 1);
    double[] upper = L.envelope(points, Engines.auto(), 39, 5, 0.05).upper();
    try (Engine single = Engine.builder().threads(1).build()) {
      assertClose(L.envelope(points, single, 39, 5, 0.05).upper(), upper, 1e-12);
    }
    assertThat(L.envelope(points, Engines.auto(), 39, 6, 0.05).upper()).isNotEqualTo(upper);
  }

  @Test
  void radiiAtWhichNothingIsDefinedDoNotChangeTheTest() {
    SummaryFunction border = L.withCorrection(Correction.BORDER);
    Points pines = Reference.pattern("japanesepines");
    GlobalEnvelope envelope = border.withRadii(0.7, 0.05, 0.1).envelope(pines, Engines.auto());
    assertThat(envelope.lower()[0]).isNaN();
    assertThat(envelope.pValue())
        .isEqualTo(border.withRadii(0.05, 0.1).envelope(pines, Engines.auto()).pValue());
  }

  @Test
  void refusesTooFewOrTooManyReplicates() {
    Points cells = Reference.pattern("cells");
    assertThatThrownBy(() -> L.envelope(cells, Engines.auto(), 18, 1, 0.05))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("at least 19");
    assertThatThrownBy(() -> L.envelope(cells, Engines.auto(), 2_000_000, 1, 0.05))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("limit");
  }
}
