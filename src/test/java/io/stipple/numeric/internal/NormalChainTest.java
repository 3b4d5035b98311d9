package io.stipple.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalChainTest {
  @ParameterizedTest
  @CsvSource({"0, 0.02", "0.6, 0.3", "0.6, 0.01", "-0.9, 0.01", "0.99, 0.05", "1, 0.05"})
  void isNearlyTheShareOfSimulatedChains(double correlation, double p) {
    double limit = new NormalDistribution().inverseCumulativeProbability(1 - p / 2);
    SplittableRandom random = new SplittableRandom(1);
    int chains = 400_000;
    int beyond = 0;
    for (int chain = 0; chain < chains; chain++) {
      double z = random.nextGaussian();
      double largest = Math.abs(z);
      for (int step = 0; step < 2; step++) {
        z = correlation * z + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        largest = Math.max(largest, Math.abs(z));
      }
      beyond += largest > limit ? 1 : 0;
    }
    double share = (double) beyond / chains;
    assertThat(NormalChain.anyBelow(p, new double[] {correlation, correlation}))
        .isBetween(0.97 * share, 1.1 * share);
  }
}
