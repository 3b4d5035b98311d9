package io.stipple.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.testing.DistanceCases;
import io.stipple.testing.Patterns;
import io.stipple.testing.Shapes;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class DensitySmootherTest {
  /** In a box, the kernel's mass is a product of normal probabilities. */
  @Test
  void eachPointGetsTheKernelSumOfTheOthers() {
    int n = 400;
    double h = 50;
    Points points = Patterns.uniform(Shapes.PLOT, n, 1);
    double[] x = points.column(0);
    double[] y = points.column(1);
    double[] found = new DensitySmoother(Shapes.PLOT, h).leavingEachOut(points);
    double errors = 0;
    for (int i = 0; i < n; i++) {
      double sum = -1;
      for (int j = 0; j < n; j++) {
        sum += Math.exp(-0.5 * Math.pow(Math.hypot(x[i] - x[j], y[i] - y[j]) / h, 2));
      }
      double mass = 2 * Math.PI * h * h * inside(x[i], 600, h) * inside(y[i], 400, h);
      errors += Math.abs(found[i] / (sum / (n - 1) / mass) - 1);
    }
    // Counting the point itself would add about 5%.
    assertThat(errors / n).isLessThan(0.005);
  }

  private static double inside(double place, double side, double h) {
    double scale = h * Math.sqrt(2);
    return (Erf.erf(place / scale) + Erf.erf((side - place) / scale)) / 2;
  }

  @Test
  void uniformPointsAreFlatUpToAnOutline() {
    Points points = Patterns.uniform(DistanceCases.HOLED, 40_000, 1);
    double[] found = new DensitySmoother(DistanceCases.HOLED, 1).leavingEachOut(points);
    DoubleSummaryStatistics range =
        Arrays.stream(found).map(p -> p * DistanceCases.HOLED.volume()).summaryStatistics();
    assertThat(range.getMin()).isGreaterThan(0.92);
    assertThat(range.getMax()).isLessThan(1.08);
  }
}
