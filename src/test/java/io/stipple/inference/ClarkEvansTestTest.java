package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.ANALYTIC;
import static io.stipple.inference.DistanceRuns.BRIEF;
import static io.stipple.inference.DistanceRuns.SIMULATED;
import static io.stipple.inference.DistanceRuns.detail;
import static io.stipple.inference.DistanceRuns.part;
import static io.stipple.testing.DistanceCases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stipple.NotApplicableException;
import io.stipple.compute.Algorithm;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClarkEvansTestTest {
  private static final ClarkEvansTest TEST = ClarkEvansTest.defaults();

  @ParameterizedTest
  @MethodSource("io.stipple.testing.DistanceCases#referenceOnEveryEngine")
  void matchesSpatstat(String name, String backend, Algorithm algorithm) {
    Points points = Reference.pattern(name);
    JsonNode values = Reference.values(name);
    TestOptions quickest = points.window() instanceof Box ? ANALYTIC : BRIEF;
    PartResult part = TEST.run(points, Engines.get(backend, algorithm), quickest).parts().get(0);
    assertClose(part.statistic(), values.get("clarkEvans").asDouble(), 1e-9);
    assertClose(
        detail(part, "meanNearestNeighbour"), values.get("meanNearestNeighbour").asDouble(), 1e-9);
  }

  /** The Poisson mean is 1/(2λ) on a line and 0.55396·λ^(−1/3) in space. */
  @Test
  void dividesByThePoissonMeanOfItsDimension() {
    double[] axis = {0.5, 1.5, 2.5};
    assertClose(TEST.statistic(Patterns.grid(Box.of(0, 3), axis), Engines.auto()), 2, 1e-12);
    assertClose(
        TEST.statistic(Patterns.grid(Box.of(0, 3, 0, 3, 0, 3), axis, axis, axis), Engines.auto()),
        1 / 0.55396,
        1e-5);
  }

  @Test
  void namesTheDirection() {
    assertThat(part(TEST, Reference.pattern("cells")).direction()).isEqualTo(Direction.REGULAR);
    assertThat(part(TEST, Reference.pattern("redwood")).direction()).isEqualTo(Direction.CLUSTERED);
  }

  @Test
  void theFormulaAgreesWithSimulation() {
    List<Points> patterns = Patterns.uniform(Box.of(0, 1, 0, 3), 200, 10, 1);
    List<TestResult> analytic = TEST.runAll(patterns, Engines.auto(), TestOptions.defaults());
    List<TestResult> simulated =
        TEST.runAll(patterns, Engines.auto(), SIMULATED.withReplicates(3999));
    for (int i = 0; i < patterns.size(); i++) {
      assertThat(analytic.get(i).parts().get(0).calibration()).isEqualTo(Calibration.ANALYTIC);
      assertThat(analytic.get(i).pValue()).isCloseTo(simulated.get(i).pValue(), within(0.06));
    }
  }

  @Test
  void hasNoFormulaOutsideARectangle() {
    assertThatThrownBy(() -> part(TEST, Patterns.uniform(Box.unit(3), 50, 1), ANALYTIC))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContaining("outside a rectangle");
  }
}
