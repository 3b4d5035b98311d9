package io.stipple.inference.internal.kernel;

import io.stipple.inference.internal.kernel.AxisKernel.Spread;
import io.stipple.inference.internal.kernel.AxisKernel.Triples;
import java.util.OptionalDouble;

/**
 * The null moments of n·V in a box. With h the product kernel less its means, n·V is the average of
 * h(U, U) over the points plus 1/n times the sum of h over ordered pairs; the two are uncorrelated.
 *
 * <p>For independent points X, Y and Z, with m and α as in {@link KernelStatistic}, h(X, Y) = k(X,
 * Y) − m(X) − m(Y) + α. Then the mean is E k(X, X) − α, a pair's variance is Var k − 2·Var m, and a
 * triangle's mean E h(X, Y)·h(Y, Z)·h(Z, X) gives the skewness of the limit law.
 */
public final class KernelMoments {
  private final double kernelMean;
  private final double mean;
  private final double pairVariance;
  private final double diagonalVariance;
  private final double pairThird;
  private final double pairFourth;
  private final OptionalDouble triangle;

  KernelMoments(AxisKernel kernel, int d) {
    Spread spread = kernel.spread();
    double alpha = kernel.alpha();
    double trace = alpha + spread.diagonalExcess();
    kernelMean = Math.pow(alpha, d);
    mean = powerGap(alpha, spread.diagonalExcess(), d);
    double kernelVariance = powerGap(alpha * alpha, spread.kernelVariance(), d);
    double meanVariance = powerGap(alpha * alpha, spread.meanVariance(), d);
    pairVariance = kernelVariance - 2 * meanVariance;
    diagonalVariance =
        powerGap(trace * trace, spread.diagonalVariance(), d)
            - 4 * powerGap(trace * alpha, spread.covariance(), d)
            + 4 * meanVariance;

    // A kernel that hardly varies has no rare close pairs, and these differences would be noise.
    boolean flat = kernelVariance < 1e-3 * kernelMean * kernelMean;
    double a = kernelMean;
    double cubes = Math.pow(kernel.powerIntegral(3), d);
    double fourths = Math.pow(kernel.powerIntegral(4), d);
    pairThird = flat ? 0 : cubes - a * (3 * kernelVariance + a * a);
    pairFourth = flat ? 0 : fourths - a * (4 * pairThird + a * (6 * kernelVariance + a * a));

    Triples triples = kernel.triples().orElse(null);
    triangle =
        triples == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                Math.pow(triples.triangle(), d)
                    - 3 * Math.pow(triples.chain(), d)
                    + a * (3 * meanVariance + 2 * a * a));
  }

  /** (base + extra)^d − base^d. */
  private static double powerGap(double base, double extra, int d) {
    return extra > base
        ? Math.pow(base + extra, d) - Math.pow(base, d)
        : Math.pow(base, d) * Math.expm1(d * Math.log1p(extra / base));
  }

  /** α^d, the mean of the kernel over a pair. */
  double kernelMean() {
    return kernelMean;
  }

  /** The mean, which is the same at every n. */
  public double mean() {
    return mean;
  }

  double limitVariance() {
    return 2 * pairVariance;
  }

  double variance(int n) {
    return (limitVariance() * (n - 1) + diagonalVariance) / n;
  }

  /** The share of the variance that comes from single points, which the limit law lacks. */
  double diagonalShare(int n) {
    return diagonalVariance / n / variance(n);
  }

  /** The skewness of the limit law, if the kernel is narrow enough to give it directly. */
  OptionalDouble limitSkewness() {
    return triangle.isEmpty()
        ? triangle
        : OptionalDouble.of(standardised(8 * triangle.getAsDouble(), limitVariance()));
  }

  /** The skewness from triangles of points and from close pairs, for a narrow kernel. */
  double skewness(int n) {
    double triangles = 8 * (1 - 1.0 / n) * (1 - 2.0 / n) * triangle.orElseThrow();
    return standardised(triangles, variance(n)) + pairSkewness(n);
  }

  /** About the skewness that close pairs add to the limit law's. */
  double pairSkewness(int n) {
    return standardised(4 * (1 - 1.0 / n) / n * pairThird, variance(n));
  }

  /** About the excess kurtosis that close pairs add: large when a few of them decide the sum. */
  double pairKurtosis(int n) {
    return 8 * (1 - 1.0 / n) / n / n * (pairFourth / variance(n)) / variance(n);
  }

  private static double standardised(double third, double variance) {
    return third / variance / Math.sqrt(variance);
  }
}
