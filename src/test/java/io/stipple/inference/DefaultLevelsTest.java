package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.geometry.Box;
import io.stipple.simulate.PointProcess;
import io.stipple.testing.Engines;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code stipple power uniform --replicates 5000} measures, for every method. */
@Tag("slow")
class DefaultLevelsTest {
  /** These combine parts by Bonferroni or have a discrete statistic, so they may reject less. */
  private static final Set<String> CONSERVATIVE = Set.of("cf", "discrepancy", "diggle", "quadrat");

  static Stream<Arguments> cases() {
    List<RandomnessTest> tests =
        List.of(
            CharacteristicFunctionTest.omnibus(),
            DiscrepancyTest.defaults(),
            RipleyTest.defaults(),
            GeometricGraphTest.defaults(),
            EnvelopeTest.defaults(),
            DiggleTest.defaults(),
            NearestNeighbourTest.defaults(),
            BickelRosenblattTest.defaults(),
            BoundaryTest.defaults(),
            SpacingTest.defaults(),
            ClarkEvansTest.defaults(),
            QuadratTest.defaults());
    return Stream.of(25, 100, 1000)
        .flatMap(n -> tests.stream().map(test -> Arguments.of(test.name(), n, test)));
  }

  @ParameterizedTest(name = "{0}, n = {1}")
  @MethodSource("cases")
  void rejectsFivePercentOfUniformPatterns(String name, int n, RandomnessTest test) {
    PowerResult result =
        PowerStudy.of(PointProcess.uniform(n), Box.unit(2))
            .withReplicates(5000)
            .run(List.of(test), Engines.auto())
            .get(0);
    System.out.printf(
        "%-18s n = %4d  level %.2f%% +- %.2f  null patterns %d%n",
        name, n, 100 * result.power(), 100 * result.standardError(), result.nullReplicates());
    assertThat(result.untested()).isZero();
    assertThat(result.power()).isBetween(CONSERVATIVE.contains(name) ? 0.01 : 0.035, 0.065);
  }
}
