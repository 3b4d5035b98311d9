package io.stipple.validation.internal;

import java.util.Arrays;

/**
 * Our figure for one cell, set against the published one.
 *
 * @param runs how many patterns it rests on
 * @param standardError of the difference, from both studies; NaN for a critical value
 * @param z the difference in combined standard errors, positive where ours is larger
 */
public record Estimate(double value, int runs, double standardError, double z) {
  /** The level of every published table. */
  static final double LEVEL = 0.05;

  /** Compares in percent, with the error of two binomial shares that have the same mean. */
  static Estimate ofRate(Rate ours, double publishedPercent, int publishedRuns, double rounding) {
    double pooled =
        (ours.share() * ours.runs() + publishedPercent / 100 * publishedRuns)
            / (ours.runs() + publishedRuns);
    double sampling =
        Math.max(0, pooled * (1 - pooled)) * (1.0 / ours.runs() + 1.0 / publishedRuns);
    double error = Math.sqrt(1e4 * (sampling + ours.nullVariance()) + rounding * rounding / 12);
    double percent = 100 * ours.share();
    double z = error == 0 ? 0 : (percent - publishedPercent) / error;
    return new Estimate(percent, ours.runs(), error, z);
  }

  /**
   * Compares upper 5% points by the share of our sample beyond the published one. Unlike the gap
   * between two quantiles, that share has a known error when the statistic is discrete.
   */
  static Estimate ofCriticalValue(
      double[] sample, double published, int publishedRuns, double rounding) {
    double[] sorted = sample.clone();
    Arrays.sort(sorted);
    double runs = sorted.length;
    double above = Arrays.stream(sorted).filter(x -> x > published + rounding / 2).count() / runs;
    double atLeast =
        Arrays.stream(sorted).filter(x -> x >= published - rounding / 2).count() / runs;
    double excess = Math.max(0, above - LEVEL) + Math.min(0, atLeast - LEVEL);
    double error = Math.sqrt(LEVEL * (1 - LEVEL) * (1 / runs + 1.0 / publishedRuns));
    double quantile = sorted[sorted.length - 1 - (int) (LEVEL * runs)];
    return new Estimate(quantile, sorted.length, Double.NaN, excess / error);
  }
}
