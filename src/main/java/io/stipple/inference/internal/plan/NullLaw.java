package io.stipple.inference.internal.plan;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * A formula for a statistic's null distribution. Costly set-up belongs behind the functions, so
 * that a plan that ends up simulating never pays for it.
 *
 * @param name for the report, in lower case
 * @param lowerTail P(statistic ≤ x)
 * @param upperTail P(statistic ≥ x)
 * @param floor the smallest tail probability for which the formula is trusted; above 0
 */
public record NullLaw(
    String name, DoubleUnaryOperator lowerTail, DoubleUnaryOperator upperTail, double floor) {
  public static NullLaw normal(double mean, double deviation, double floor) {
    double width = deviation * Math.sqrt(2);
    return new NullLaw(
        "normal",
        x -> Erf.erfc((mean - x) / width) / 2,
        x -> Erf.erfc((x - mean) / width) / 2,
        floor);
  }

  public static NullLaw chiSquare(double degrees, double floor) {
    return new NullLaw(
        "chi-square",
        x -> Gamma.regularizedGammaP(degrees / 2, x / 2),
        x -> Gamma.regularizedGammaQ(degrees / 2, x / 2),
        floor);
  }
}
