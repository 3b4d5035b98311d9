package io.stipple.inference.internal.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.geometry.Box;
import io.stipple.geometry.Density;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.internal.DensityGrid;
import io.stipple.geometry.internal.PointLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class PlanePairMomentsTest {
  /**
   * Two uniform points of the unit disc are within r with a chance that is known in closed form.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.3, 0.9})
  void theChanceOfAClosePairInADisc(double r) {
    Geometry disc =
        new GeometryFactory().createPoint(new Coordinate(500_000, 4_000_000)).buffer(1, 2000);
    double exact =
        1
            + 2
                / Math.PI
                * ((r * r - 1) * Math.acos(r / 2)
                    - r / 2 * (1 + r * r / 2) * Math.sqrt(1 - r * r / 4));
    assertThat(PairMoments.of(PointLaw.uniform(PolygonWindow.of(disc)), 100_000, 0).mean(r))
        .isCloseTo(exact, withinPercentage(0.005));
  }

  /** The pairs within each half, and across the line between them, follow from those of boxes. */
  @ParameterizedTest
  @CsvSource({"0.01, 0", "0.3, 0", "0.1, -1", "0.1, 2"})
  void theMeanUnderADensityOfTwoLevels(double r, double beta) {
    Box whole = Box.of(0, 2, 0, 1);
    double inHalf = new BoxPairMoments(Box.unit(2), beta).mean(r);
    double across = 2 * new BoxPairMoments(whole, beta).mean(r) - inHalf;
    double exact = (0.1 * 0.1 + 0.9 * 0.9) * inHalf + 2 * 0.1 * 0.9 * across;
    PointLaw law = PointLaw.of(whole, DensityGrid.of(Density.of(whole, 2, 1, 9)));
    assertThat(PairMoments.of(law, 100_000, beta).mean(r)).isCloseTo(exact, withinPercentage(0.01));
  }

  @Test
  void theCovariancesOfARectangleAreThoseOfItsBox() {
    double[] radii = {0.03, 0.06, 0.15};
    PointLaw law = PointLaw.uniform(PolygonWindow.fromWkt("POLYGON((0 0, 2 0, 2 1, 0 1, 0 0))"));
    double[][] found = PairMoments.of(law, 2000, 0).sharedPointCovariances(radii);
    double[][] exact = new BoxPairMoments(Box.of(0, 2, 0, 1), 0).sharedPointCovariances(radii);
    for (int i = 0; i < radii.length; i++) {
      for (int j = 0; j <= i; j++) {
        assertThat(found[i][j]).isCloseTo(exact[i][j], withinPercentage(10));
      }
    }
  }
}
