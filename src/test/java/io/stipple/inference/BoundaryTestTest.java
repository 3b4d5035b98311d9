package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.SIMULATED;
import static io.stipple.inference.DistanceRuns.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BoundaryTestTest {
  private static final BoundaryTest TEST = BoundaryTest.defaults();

  /** In a polygon, R's figure rests on a million sites, and ours on fewer. */
  @ParameterizedTest
  @MethodSource("io.stipple.testing.DistanceCases#names")
  void matchesTheExactKolmogorovSmirnovTestOfR(String name) {
    Points points = Reference.pattern(name);
    double[] expected = Reference.doubles(DistanceCases.spatstat(name).get("boundary"));
    boolean box = points.window() instanceof Box;
    PartResult part = part(TEST, points, DistanceRuns.AS_EXACT);
    assertThat(part.statistic()).isCloseTo(expected[0], within(box ? 1e-12 : 1e-3));
    assertThat(part.pValue()).isCloseTo(expected[1], within(box ? 1e-3 : 0.03));
  }

  @Test
  void aPolygonThatIsARectangleGivesTheRectanglesAnswer() {
    Points inBox = Patterns.uniform(Box.of(0, 3, 0, 2), 400, 1);
    Points inPolygon =
        Points.checked(
            PolygonWindow.fromWkt("POLYGON((0 0, 3 0, 3 2, 0 2, 0 0))"), inBox.columns());
    assertThat(part(TEST, DistanceCases.inUtm(inPolygon)).statistic())
        .isCloseTo(part(TEST, inBox).statistic(), within(1e-3));
  }

  @Test
  void saysWhereTheSurplusIs() {
    Points central =
        Points.checked(
            Box.unit(3), Patterns.uniform(Box.of(0.2, 0.8, 0.2, 0.8, 0.2, 0.8), 100, 1).columns());
    Points rim =
        Points.checked(Box.unit(2), Patterns.uniform(Box.of(0, 0.05, 0, 1), 100, 1).columns());
    assertThat(part(TEST, central).details()).containsEntry("excess", "interior");
    assertThat(part(TEST, rim).details()).containsEntry("excess", "edge");
    assertThat(part(TEST, rim).pValue()).isPositive().isLessThan(1e-5);
  }

  @Test
  void simulatesInAPolygonThatFillsLittleOfItsBox() {
    Window corridor =
        PolygonWindow.fromWkt("POLYGON((0 0, 1 0, 100 99, 100 100, 99 100, 0 1, 0 0))");
    Points points = Patterns.uniform(corridor, 30, 1);
    assertThat(part(TEST, points).calibration()).isEqualTo(Calibration.MONTE_CARLO);
    assertThat(part(TEST, points, SIMULATED).pValue())
        .isCloseTo(part(TEST, points, DistanceRuns.ANALYTIC).pValue(), within(0.06));
  }
}
