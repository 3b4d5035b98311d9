package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.InvalidInputException;
import io.stipple.compute.Algorithm;
import io.stipple.geometry.internal.Points;
import io.stipple.summary.SummaryFunction;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTestTest {
  private static final TestOptions FEW = TestOptions.defaults().withReplicates(199);

  @ParameterizedTest
  @ValueSource(strings = {"K", "L", "G", "F", "J", "pcf"})
  void agreesWithTheEnvelopeAndNamesTheDirection(String name) {
    SummaryFunction function = SummaryFunction.named(name).withSteps(40);
    EnvelopeTest test = EnvelopeTest.of(function);
    Points pines = Reference.pattern("japanesepines");
    assertThat(part(test, pines, FEW.withSeed(7)).pValue())
        .isEqualTo(function.envelope(pines, Engines.auto(), 199, 7, 0.05).pValue());
    PartResult redwood = part(test, Reference.pattern("redwood"), FEW);
    assertThat(redwood.direction()).isEqualTo(Direction.CLUSTERED);
    assertThat((List<?>) redwood.details().get("FJ".contains(name) ? "below" : "above"))
        .isNotEmpty();
    assertThat(part(test, Reference.pattern("cells"), FEW).direction())
        .isEqualTo(Direction.REGULAR);
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#all")
  void givesTheSamePValueOnEveryEngine(String backend, Algorithm algorithm) {
    for (Points points :
        List.of(Reference.pattern("japanesepines"), Patterns.uniform(DistanceCases.HOLED, 40, 1))) {
      assertThat(EnvelopeTest.defaults().run(points, Engines.get(backend, algorithm), FEW).pValue())
          .isEqualTo(
              EnvelopeTest.defaults()
                  .run(points, Engines.get("scalar", Algorithm.DIRECT), FEW)
                  .pValue());
    }
  }

  @Test
  void hasNoFormula() {
    assertThatThrownBy(
            () -> part(EnvelopeTest.defaults(), Reference.pattern("cells"), DistanceRuns.ANALYTIC))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no analytic p-value");
  }
}
