package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.compute.Algorithm;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.DiscrepancyTest.Kind;
import io.stipple.inference.DiscrepancyTest.Weighting;
import io.stipple.testing.Engines;
import io.stipple.testing.KernelOracle;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DiscrepancyTestTest {
  private static final Window ELL =
      PolygonWindow.fromWkt("POLYGON((10 0, 14 0, 14 2, 12 2, 12 4, 10 4, 10 0))");
  private static final TestOptions ANALYTIC =
      TestOptions.defaults().withCalibration(Calibration.ANALYTIC);

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#onBoxPatterns")
  void matchesTheReferenceValues(String name, String backend, Algorithm algorithm) {
    double[] found =
        DiscrepancyTest.of(Kind.values())
            .statistics(Reference.pattern(name), Engines.get(backend, algorithm));
    for (Kind kind : Kind.values()) {
      double expected = Reference.values(name).get("discrepancy").get(kind.label()).asDouble();
      assertThat(found[List.of(Kind.values()).indexOf(kind)])
          .isCloseTo(expected, withinPercentage(1e-7));
    }
  }

  @Test
  void theDefaultKindsLeanRegularOnCellsAndLabelTheSquare() {
    TestResult result = DiscrepancyTest.defaults().run(Reference.pattern("cells"), Engines.auto());
    assertThat(result.parts())
        .extracting(part -> part.parameters().get("kind"))
        .containsExactly("unanchored", "wrap-around");
    assertThat(result.direction()).isEqualTo(Direction.REGULAR);
    // SciPy 1.10's WD on 40,000 uniform patterns gives 0.056; 999 replicates have an error of 0.01.
    assertThat(result.parts().get(1).pValue()).isCloseTo(0.056, within(0.03));
    assertThat((double) result.parts().get(1).details().get("DSquared"))
        .isCloseTo(Math.pow(0.07056591159665634, 2), withinPercentage(1e-7));
  }

  @Test
  void theFormulaAgreesWithSimulation() {
    Points points = Patterns.uniform(Box.unit(2), 200, 9);
    DiscrepancyTest test = DiscrepancyTest.of(Kind.values());
    TestOptions simulated =
        TestOptions.defaults().withCalibration(Calibration.MONTE_CARLO).withReplicates(3999);
    List<PartResult> byFormula = test.run(points, Engines.auto()).parts();
    List<PartResult> bySimulation = test.run(points, Engines.auto(), simulated).parts();
    for (int k = 0; k < byFormula.size(); k++) {
      assertThat(byFormula.get(k).nullLaw()).isEqualTo("imhof");
      // Three standard errors of twice a simulated tail.
      assertThat(byFormula.get(k).pValue()).isCloseTo(bySimulation.get(k).pValue(), within(0.048));
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void anotherOriginIsAReflection(Kind kind) {
    Points points = Patterns.uniform(Box.of(3, 5, -1, 0), 40, 2);
    Points reflected =
        Points.checked(
            points.window(),
            points.column(0),
            Arrays.stream(points.column(1)).map(y -> -1 - y).toArray());
    assertThat(
            DiscrepancyTest.of(kind)
                .withOriginAtUpperEndOf(1)
                .statistics(points, Engines.auto())[0])
        .isCloseTo(discrepancy(kind, reflected), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void squaresAreSummedWithOrWithoutWeights(Kind kind) {
    Points left = Points.checked(Box.of(10, 12, 0, 2), of(10.5, 11, 10), of(0.2, 1.7, 1));
    Points right = Points.checked(Box.of(12, 14, 0, 2), of(13, 14), of(0.4, 2));
    Points all = Points.checked(ELL, of(10.5, 13, 11, 14, 10), of(0.2, 0.4, 1.7, 2, 1));
    KernelOracle oracle = KernelOracle.of(kind);
    // The diagonal of each kernel is linear or quadratic on each half, so Simpson's rule is exact.
    double trace = 0;
    for (int i = 0; i <= 4; i++) {
      trace += (i % 2 == 1 ? 4 : i == 2 ? 2 : 1) * oracle.k().applyAsDouble(i / 4.0, i / 4.0) / 12;
    }
    double empty = Math.sqrt(trace * trace - oracle.alpha() * oracle.alpha());
    DiscrepancyTest test = DiscrepancyTest.of(kind);
    assertThat(test.withSquares(Weighting.UNWEIGHTED).statistics(all, Engines.auto())[0])
        .isCloseTo(discrepancy(kind, left) + discrepancy(kind, right) + empty, within(1e-12));
    assertThat(test.withSquares(Weighting.WEIGHTED, 2).statistics(all, Engines.auto())[0])
        .isCloseTo(0.6 * discrepancy(kind, left) + 0.4 * discrepancy(kind, right), within(1e-12));
  }

  @Test
  void aSumOverSquaresIsSimulated() {
    Points crowded = Patterns.uniform(Box.of(10, 11, 0, 4), 40, 1);
    PartResult part =
        DiscrepancyTest.of(Kind.UNANCHORED)
            .withSquares(Weighting.WEIGHTED)
            .run(Points.checked(ELL, crowded.columns()), Engines.auto())
            .parts()
            .get(0);
    assertThat(part.details()).containsEntry("squares", 3).containsEntry("side", 2.0);
    assertThat(part.pValue()).isEqualTo(0.002);
    assertThat(part.direction()).isEqualTo(Direction.CLUSTERED);
  }

  @Test
  void whatDoesNotFitTheWindowIsRefused() {
    DiscrepancyTest test = DiscrepancyTest.of(Kind.STAR);
    Points inEll = Patterns.uniform(ELL, 10, 1);
    Points inTriangle = Patterns.uniform(PolygonWindow.fromWkt("POLYGON((0 0,1 0,0 1,0 0))"), 9, 1);
    assertThatThrownBy(DiscrepancyTest::of).hasMessageContaining("at least one kind");
    assertThatThrownBy(() -> test.withSquares(Weighting.WEIGHTED, 0))
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> test.withSquares(Weighting.WEIGHTED, 4).run(inEll, Engines.auto()))
        .hasMessageContaining("not a union of squares of side 4");
    assertThatThrownBy(() -> test.withSquares(Weighting.WEIGHTED, 1e-9).run(inEll, Engines.auto()))
        .hasMessageContaining("more than 10000 squares");
    assertThatThrownBy(() -> test.withSquares(Weighting.WEIGHTED).run(inTriangle, Engines.auto()))
        .hasMessageContaining("slanted edge");
    assertThatThrownBy(() -> test.withOriginAtUpperEndOf(2).run(inEll, Engines.auto()))
        .hasMessageContaining("needs 3 axes");
    assertThatThrownBy(
            () -> test.withSquares(Weighting.WEIGHTED).run(inEll, Engines.auto(), ANALYTIC))
        .hasMessageContaining("no analytic p-value for a sum over squares");
  }

  private static double discrepancy(Kind kind, Points points) {
    return Math.sqrt(KernelOracle.of(kind).scaled(points) / points.size());
  }

  private static double[] of(double... values) {
    return values;
  }
}
