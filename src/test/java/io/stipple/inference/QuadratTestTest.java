package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.ANALYTIC;
import static io.stipple.inference.DistanceRuns.BRIEF;
import static io.stipple.inference.DistanceRuns.part;
import static io.stipple.testing.DistanceCases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.InvalidInputException;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.internal.spatial.Quadrats;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class QuadratTestTest {
  private static final QuadratTest TEST = QuadratTest.defaults();

  @ParameterizedTest
  @MethodSource("io.stipple.testing.DistanceCases#names")
  void matchesSpatstat(String name) {
    Points points = Reference.pattern(name);
    QuadratTest test =
        points.window() instanceof Box ? TEST.withDivisions(3, 7) : TEST.withDivisions(2, 1);
    double[] expected = Reference.doubles(DistanceCases.spatstat(name).get("quadrat"));
    PartResult part = part(test, points, ANALYTIC);
    assertClose(part.statistic(), expected[0], 1e-6);
    assertClose(part.pValue(), Math.max(2e-6, expected[1]), 1e-5);
  }

  /** The cells of a 2 × 2 grid hold areas 4, 4, 4 and 0 of this L. */
  @Test
  void leavesOutCellsThatThePolygonMisses() {
    Window ell = PolygonWindow.fromWkt("POLYGON((0 0, 4 0, 4 2, 2 2, 2 4, 0 4, 0 0))");
    Points points =
        Points.checked(ell, new double[] {1, 1, 1, 1, 3, 1}, new double[] {1, 1, 1, 1, 1, 3});
    PartResult part = part(TEST.withDivisions(2), DistanceCases.inUtm(points), BRIEF);
    assertThat(part.details()).containsEntry("quadrats", 3);
    assertClose(part.statistic(), (4 + 1 + 1) / 2.0, 1e-9);
  }

  @Test
  void poolsSlivers() {
    Quadrats quadrats = new Quadrats(DistanceCases.HOLED, new int[] {7, 7});
    double wholeCell = 100.0 / 49 / DistanceCases.HOLED.volume();
    assertThat(quadrats.smallestShare()).isGreaterThanOrEqualTo(wholeCell / 2 * (1 - 1e-12));
    assertThat(quadrats.count()).isBetween(30, 42);
  }

  @ParameterizedTest
  @CsvSource({
    "1x1, 100, 4x4",
    "1x5, 100, 2x10",
    "1, 25, 5",
    "1x1x1, 1000, 3x3x3",
    "1x1x1x1, 10, 2x2x1x1"
  })
  void theDefaultCellsAreNearlyCubes(String sides, int n, String grid) {
    PartResult part = part(TEST, Patterns.uniform(DistanceCases.box(sides), n, 1), BRIEF);
    assertThat(part.parameters().get("divisions")).hasToString("[" + grid.replace("x", ", ") + "]");
  }

  @Test
  void namesTheDirection() {
    assertThat(part(TEST, Reference.pattern("cells")).direction()).isEqualTo(Direction.REGULAR);
    assertThat(part(TEST.withDivisions(5), Reference.pattern("redwood")).direction())
        .isEqualTo(Direction.CLUSTERED);
  }

  @Test
  void refusesImpossibleGrids() {
    Points cells = Reference.pattern("cells");
    assertThatThrownBy(() -> TEST.withDivisions(3, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("at least one");
    assertThatThrownBy(() -> part(TEST.withDivisions(1), cells))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs two");
    assertThatThrownBy(() -> part(TEST.withDivisions(2, 2, 2), cells))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("2 axes");
    assertThatThrownBy(() -> part(TEST.withDivisions(100_000), cells))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("limit");
  }
}
