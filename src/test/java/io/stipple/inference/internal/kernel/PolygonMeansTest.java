package io.stipple.inference.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.Calibration;
import io.stipple.inference.CharacteristicFunctionTest;
import io.stipple.inference.DiscrepancyTest;
import io.stipple.inference.DiscrepancyTest.Kind;
import io.stipple.inference.TestOptions;
import io.stipple.inference.TestResult;
import io.stipple.testing.Engines;
import io.stipple.testing.KernelOracle;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class PolygonMeansTest {
  private static final PolygonWindow HOLED =
      PolygonWindow.fromWkt(
          "MULTIPOLYGON(((555000 4046000, 555900 4046100, 555500 4047000, 555000 4046000),"
              + " (555400 4046300, 555600 4046300, 555500 4046600, 555400 4046300)),"
              + " ((555800 4046700, 556000 4046700, 556000 4046950, 555800 4046700)))");

  @Test
  void eachCellHoldsItsShareOfTheArea() {
    double[][] shares = PolygonRaster.shares(HOLED, Corner.LOWEST);
    Geometry polygon = HOLED.geometry();
    double side = 1000.0 / PolygonRaster.CELLS;
    for (int row = 0; row < shares.length; row += 13) {
      for (int column = 0; column < shares.length; column++) {
        double x = 555000 + column * side;
        double y = 4046000 + row * side;
        Geometry cell = polygon.getFactory().toGeometry(new Envelope(x, x + side, y, y + side));
        assertThat(shares[row][column])
            .isCloseTo(polygon.intersection(cell).getArea() / polygon.getArea(), within(1e-13));
      }
    }
  }

  @Test
  void aRectangleGivesWhatItsBoxGives() {
    Points inBox = Patterns.uniform(Box.of(0, 3, 1, 2), 60, 1);
    Points inPolygon =
        Points.checked(PolygonWindow.fromWkt("POLYGON((0 1,3 1,3 2,0 2,0 1))"), inBox.columns());
    DiscrepancyTest all = DiscrepancyTest.of(Kind.values()).withOriginAtUpperEndOf(0);
    assertThat(all.statistics(inPolygon, Engines.auto()))
        .containsExactly(all.statistics(inBox, Engines.auto()), within(1e-12));
    for (double r : new double[] {1e-4, 0.01, 0.1, 1}) {
      assertThat(CharacteristicFunctionTest.statistic(inPolygon, r, Engines.auto()))
          .isCloseTo(
              CharacteristicFunctionTest.statistic(inBox, r, Engines.auto()),
              withinPercentage(1e-3));
    }
  }

  /** The uniform law on the polygon is stood in for by a lattice, which is good to about 1%. */
  @Test
  void theStatisticIsTheDistanceFromTheUniformLawOnThePolygon() {
    Points lattice = lattice(HOLED, 2584, 1597);
    Points corner = Patterns.uniform(HOLED, 120, 1);
    Points points =
        corner.select(IntStream.range(0, 120).filter(i -> corner.column(0)[i] < 555400).toArray());
    double star = DiscrepancyTest.statistic(points, Kind.STAR, Engines.auto());
    assertThat(star * star)
        .isCloseTo(distance(KernelOracle.of(Kind.STAR), points, lattice), withinPercentage(2));
    assertThat(CharacteristicFunctionTest.statistic(points, 0.3, Engines.auto()) / points.size())
        .isCloseTo(distance(KernelOracle.exponential(0.3), points, lattice), withinPercentage(2));
  }

  private static double distance(KernelOracle kernel, Points a, Points b) {
    return kernel.meanOverPairs(a, a) - 2 * kernel.meanOverPairs(a, b) + kernel.meanOverPairs(b, b);
  }

  /** The points of a Fibonacci lattice that fall in a window. */
  private static Points lattice(Window window, int size, int step) {
    Box box = window.bounds();
    double[] x = new double[size];
    double[] y = new double[size];
    Arrays.setAll(x, i -> box.min(0) + box.side(0) * (i + 0.5) / size);
    Arrays.setAll(y, i -> box.min(1) + box.side(1) * (i * step % size + 0.5) / size);
    return Points.trusted(window, x, y)
        .select(IntStream.range(0, size).filter(i -> window.contains(x[i], y[i])).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"urkiola", "demopat"})
  void realWindowsAreSimulated(String name) {
    TestResult result =
        CharacteristicFunctionTest.omnibus()
            .run(
                Reference.pattern(name),
                Engines.auto(),
                TestOptions.defaults().withReplicates(119));
    assertThat(result.parts())
        .allSatisfy(
            part -> {
              assertThat(part.calibration()).isEqualTo(Calibration.MONTE_CARLO);
              assertThat(part.statistic()).isPositive();
            });
  }
}
