package io.stipple.inference;

/** How a statistic becomes a p-value. */
public enum Calibration {
  /** A formula where it is known to hold the level, and otherwise Monte Carlo. */
  AUTO,
  /** A formula for the null distribution, with no simulation. */
  ANALYTIC,
  /** The rank of the statistic among those of patterns simulated from the null. */
  MONTE_CARLO
}
