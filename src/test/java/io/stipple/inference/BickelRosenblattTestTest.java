package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.compute.Algorithm;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.KernelOracle;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class BickelRosenblattTestTest {
  @ParameterizedTest
  @FieldSource("io.stipple.testing.Engines#BACKENDS")
  void matchesTheSumOverPairs(String backend) {
    double[] bandwidths = {0.03, 0.1, 1};
    for (int d : new int[] {1, 2, 3, 9}) {
      Points points = Patterns.uniform(Box.unit(d), 101, d);
      double[] found =
          BickelRosenblattTest.atBandwidths(bandwidths)
              .statistics(points, Engines.get(backend, Algorithm.DIRECT));
      for (int k = 0; k < found.length; k++) {
        assertThat(found[k])
            .isCloseTo(KernelOracle.gaussian(bandwidths[k]).scaled(points), withinPercentage(1e-7));
      }
    }
  }

  @Test
  void isTheSquaredDistanceBetweenTheSmoothedDensities() {
    Points points = Patterns.uniform(Box.unit(1), 12, 1);
    NormalDistribution smoother = new NormalDistribution(0, 0.1);
    double integral = 0;
    for (int i = -100; i <= 200; i++) {
      double x = i / 100.0;
      double estimate =
          DoubleStream.of(points.column(0)).map(u -> smoother.density(x - u)).sum() / 12;
      integral += Math.pow(estimate - smoother.probability(x - 1, x), 2) / 100;
    }
    assertThat(BickelRosenblattTest.defaults().statistics(points, Engines.auto())[0])
        .isCloseTo(12 * integral, withinPercentage(1e-7));
  }

  @Test
  void thePrintedFormDividesAllButTheCrossTermByHSquared() {
    Points points = Patterns.uniform(Box.unit(2), 30, 1);
    KernelOracle oracle = KernelOracle.gaussian(0.5);
    double outer = 30 * (oracle.meanOverPairs(points, points) + oracle.alpha() * oracle.alpha());
    assertThat(
            BickelRosenblattTest.atBandwidths(0.5)
                .withPrintedForm()
                .statistics(points, Engines.auto())[0])
        .isCloseTo(oracle.scaled(points) + 3 * outer, withinPercentage(1e-7));
  }

  @Test
  void onlyLargeValuesReject() {
    RandomnessTest test = BickelRosenblattTest.atBandwidths(0.05);
    assertThat(test.run(Reference.pattern("redwood"), Engines.auto()).pValue()).isLessThan(0.01);
    assertThat(test.run(Reference.pattern("cells"), Engines.auto()).pValue()).isGreaterThan(0.99);
  }

  @Test
  void badSettingsAreRefused() {
    assertThatThrownBy(() -> BickelRosenblattTest.atBandwidths(0))
        .hasMessageContaining("bandwidth must be positive");
    Points inSpace = Patterns.uniform(Box.unit(3), 9, 1);
    assertThatThrownBy(
            () -> BickelRosenblattTest.defaults().withPrintedForm().run(inSpace, Engines.auto()))
        .hasMessageContaining("for the plane");
  }
}
