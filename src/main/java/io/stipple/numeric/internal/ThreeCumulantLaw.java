package io.stipple.numeric.internal;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The shifted gamma law (Pearson III) with a given mean, deviation and skewness.
 *
 * @param skewness at least 0
 */
public record ThreeCumulantLaw(double mean, double deviation, double skewness) {
  /** Below this the gamma's series is long, and Wilson and Hilferty's cube root is as good. */
  private static final double NEARLY_NORMAL = 0.01;

  public double lowerTail(double x) {
    return tail(x, false);
  }

  public double upperTail(double x) {
    return tail(x, true);
  }

  private double tail(double x, boolean upper) {
    double z = (x - mean) / deviation;
    double excess = z * skewness / 2;
    if (excess <= -1 || Math.abs(z) > 1e6) {
      return upper == (z < 0) ? 1 : 0;
    }
    if (skewness < NEARLY_NORMAL) {
      double root = Math.cbrt(1 + excess);
      double normal = 3 * z / (root * root + root + 1) + skewness / 6;
      return Erf.erfc((upper ? normal : -normal) / Math.sqrt(2)) / 2;
    }
    double shape = 4 / (skewness * skewness);
    return upper
        ? Gamma.regularizedGammaQ(shape, shape * (1 + excess))
        : Gamma.regularizedGammaP(shape, shape * (1 + excess));
  }
}
