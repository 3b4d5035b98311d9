package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.ANALYTIC;
import static io.stipple.inference.DistanceRuns.part;
import static io.stipple.testing.DistanceCases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stipple.InvalidInputException;
import io.stipple.NotApplicableException;
import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.internal.spatial.NearestNeighbourMoments;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NearestNeighbourTestTest {
  private static final NearestNeighbourTest TEST = NearestNeighbourTest.defaults();

  @ParameterizedTest
  @MethodSource("io.stipple.testing.DistanceCases#onEveryEngine")
  void matchesSumsOverSpatstatsDistances(String name, String backend, Algorithm algorithm) {
    Points points = Reference.pattern(name);
    Engine engine = Engines.get(backend, algorithm);
    double[] sums = {
      TEST.statistic(points, engine), TEST.withNeighbours(3).withBeta(2).statistic(points, engine)
    };
    assertClose(sums, Reference.doubles(DistanceCases.spatstat(name).get("nn")), 1e-9);
  }

  @Test
  void onACubicLatticeEachTermIsTheBallThatSpansOneStep() {
    double[] axis = {0.5, 1.5, 2.5, 3.5};
    Points lattice = Patterns.grid(Box.of(0, 4, 0, 4, 0, 4), axis, axis, axis);
    assertClose(
        TEST.withNeighbours(6).statistic(lattice, Engines.auto()),
        64 * 6 * Math.sqrt(4 * Math.PI / 3),
        1e-12);
  }

  /** On a circle the sum at β = 1 is Σ 2n·min(adjacent gaps), whose variance tends to 2n/3. */
  @Test
  void theVarianceOnALineIsThatOfTheSmallerOfAdjacentSpacings() {
    assertClose(new NearestNeighbourMoments(1, 1, 1).variancePerPoint(), 2.0 / 3, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0.5", "2, 1, 0.5", "2, 3, 0.25", "3, 2, 1.5"})
  void theMomentsAreThoseOfSimulatedPatterns(int dimension, int neighbours, double beta) {
    int n = 200;
    int count = 1500;
    NearestNeighbourTest test = TEST.withNeighbours(neighbours).withBeta(beta);
    double[] sums =
        test
            .runAll(Patterns.uniform(Box.unit(dimension), n, count, 1), Engines.auto(), ANALYTIC)
            .stream()
            .mapToDouble(result -> result.parts().get(0).statistic())
            .toArray();
    NearestNeighbourMoments moments = new NearestNeighbourMoments(dimension, neighbours, beta);
    double variance = n * moments.variancePerPoint();
    assertThat(StatUtils.mean(sums))
        .isCloseTo(moments.mean(n), within(4 * Math.sqrt(variance / count)));
    assertClose(StatUtils.variance(sums), variance, 4 * Math.sqrt(2.0 / count));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void namesTheDirectionAtAnyExponent(double beta) {
    PartResult cells = part(TEST.withBeta(beta), Reference.pattern("cells"));
    assertThat(cells.direction()).isEqualTo(Direction.REGULAR);
    assertThat(cells.pValue()).isLessThan(0.01);
    for (String name : List.of("redwood", "finpines")) {
      assertThat(part(TEST.withBeta(beta), Reference.pattern(name)).direction())
          .isEqualTo(Direction.CLUSTERED);
    }
  }

  @Test
  void usesTheFormulaOnlyWhereItHolds() {
    TestOptions auto = TestOptions.defaults();
    assertThat(TEST.replicatesNeeded(Patterns.uniform(Box.unit(2), 1000, 1), auto)).isZero();
    assertThat(TEST.replicatesNeeded(Patterns.uniform(Box.unit(2), 100, 1), auto)).isEqualTo(999);
    assertThat(TEST.replicatesNeeded(Patterns.uniform(Box.of(0, 1, 0, 500), 1000, 1), auto))
        .isEqualTo(999);
    assertThat(TEST.replicatesNeeded(Patterns.uniform(DistanceCases.HOLED, 1000, 1), auto))
        .isEqualTo(999);
  }

  @Test
  void refusesWhatItCannotDo() {
    assertThatThrownBy(() -> TEST.withBeta(0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("above 0");
    assertThatThrownBy(() -> TEST.withNeighbours(0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("from 1 to 100");
    assertThatThrownBy(() -> part(TEST.withNeighbours(42), Reference.pattern("cells")))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContaining("more points than its 42 neighbours");
    assertThatThrownBy(() -> part(TEST, Patterns.uniform(DistanceCases.HOLED, 50, 1), ANALYTIC))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContaining("polygon");
  }
}
