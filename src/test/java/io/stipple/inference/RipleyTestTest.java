package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.ANALYTIC;
import static io.stipple.inference.DistanceRuns.BRIEF;
import static io.stipple.inference.DistanceRuns.SIMULATED;
import static io.stipple.inference.DistanceRuns.numbers;
import static io.stipple.inference.DistanceRuns.part;
import static io.stipple.testing.DistanceCases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stipple.InvalidInputException;
import io.stipple.compute.Algorithm;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RipleyTestTest {
  private static final RipleyTest TEST = RipleyTest.defaults();

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#onBoxPatterns")
  void matchesQuadrature(String name, String backend, Algorithm algorithm) {
    JsonNode expected = Reference.values(name).get("ripley");
    PartResult part =
        TEST.withRadii(Reference.doubles(expected.get("r")))
            .run(Reference.pattern(name), Engines.get(backend, algorithm), ANALYTIC)
            .parts()
            .get(0);
    assertClose(part.statistic(), expected.get("statistic").asDouble(), 1e-5);
    double p = expected.get("pValue").asDouble();
    if (p > 0) {
      assertClose(part.pValue(), p, 1e-5);
    } else {
      assertThat(part.pValue()).isPositive();
      assertThat(part.pValueIsBound()).isTrue();
    }
  }

  /** Lang and Marcon's Proposition 2 gives e and E h₁² in closed form for a square. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2, 0.5})
  void withAKnownIntensityOneRadiusGivesThePapersZ(double r) {
    double rho = 70;
    double e = Math.PI * r * r - 8 * Math.pow(r, 3) / 3 + Math.pow(r, 4) / 2;
    double h =
        Math.pow(r, 5) * (8 * Math.PI / 3 - 256.0 / 45)
            + Math.pow(r, 6) * (11 * Math.PI / 48 - 56.0 / 9)
            + 8 * Math.pow(r, 7) / 3
            - Math.pow(r, 8) / 4;
    PartResult part =
        part(TEST.withRadii(r).withIntensity(rho), Reference.pattern("japanesepines"), ANALYTIC);
    double k = 2 * numbers(part.details().get("pairs"))[0] / (rho * rho);
    double z = (k - e) / Math.sqrt(2 * e / (rho * rho) + 4 * (e * e + h) / rho);
    assertClose(numbers(part.details().get("z"))[0], z, 1e-8);
    assertClose(part.statistic(), z * z, 1e-8);
  }

  @Test
  void aKnownIntensityAlsoRejectsTheWrongNumberOfPoints() {
    Points pines = Reference.pattern("japanesepines");
    assertThat(part(TEST.withIntensity(30), pines).pValue()).isLessThan(0.01);
    assertThat(part(TEST.withIntensity(65), pines).pValue()).isGreaterThan(0.2);
  }

  /** With the true mean and covariance, T² has mean 3 whatever its law. */
  @ParameterizedTest
  @ValueSource(strings = {"2", "1x5", "1x2x3", "1x1x1x2x1"})
  void theExactMomentsHoldInAnyBox(String sides) {
    double[] statistics =
        TEST
            .withRadii(0.3, 0.4, 0.5)
            .runAll(
                Patterns.uniform(DistanceCases.box(sides), 60, 3000, 1), Engines.auto(), ANALYTIC)
            .stream()
            .mapToDouble(result -> result.parts().get(0).statistic())
            .toArray();
    assertThat(StatUtils.mean(statistics))
        .isCloseTo(3, within(4 * Math.sqrt(StatUtils.variance(statistics) / statistics.length)));
  }

  @Test
  void aPolygonThatIsARectangleGivesNearlyTheExactAnswer() {
    Points inBox = Reference.pattern("cells");
    Points inPolygon =
        Points.checked(
            PolygonWindow.fromWkt("POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))"), inBox.columns());
    PartResult simulated =
        part(TEST, DistanceCases.inUtm(inPolygon), SIMULATED.withReplicates(3999));
    assertClose(simulated.statistic(), part(TEST, inBox, ANALYTIC).statistic(), 0.1);
    assertThat(simulated.direction()).isEqualTo(Direction.REGULAR);
    assertThat(simulated.pValue()).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"400, 0.05, 0.1, 0.25", "25, 0.1, 0.2, 0.5"})
  void theDefaultRadiiFollowTheSpacingAndFitTheWindow(int n, double a, double b, double c) {
    PartResult part = part(TEST, Patterns.uniform(Box.unit(2), n, 1), BRIEF);
    assertClose(numbers(part.parameters().get("r")), new double[] {a, b, c}, 1e-12);
  }

  @Test
  void simulatesWhereChiSquareIsNotKnownToHold() {
    Points plane = Patterns.uniform(Box.unit(2), 200, 1);
    assertThat(part(TEST, plane).calibration()).isEqualTo(Calibration.ANALYTIC);
    assertThat(part(TEST, Patterns.uniform(Box.unit(3), 200, 1)).replicates()).isEqualTo(999);
    TestResult sparse = TEST.withRadii(0.001, 0.1).run(plane, Engines.auto());
    assertThat(sparse.parts().get(0).calibration()).isEqualTo(Calibration.MONTE_CARLO);
    assertThat(sparse.warnings()).anyMatch(warning -> warning.contains("too few pairs"));
    assertThat(TEST.withRadii(0.001, 0.1).run(plane, Engines.auto(), ANALYTIC).warnings())
        .anyMatch(warning -> warning.contains("may not hold its level"));
  }

  @Test
  void refusesBadRadii() {
    Points cells = Reference.pattern("cells");
    assertThatThrownBy(() -> TEST.withRadii(-0.1, 0.1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> TEST.withRadii(0.1, 0.1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> part(TEST.withRadii(0.1, 0.1 + 1e-13), cells))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> part(TEST.withRadii(0.51), cells))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("from 0 to 0.5");
    assertThatThrownBy(() -> part(TEST.withIntensity(1e20), cells))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("units");
  }
}
