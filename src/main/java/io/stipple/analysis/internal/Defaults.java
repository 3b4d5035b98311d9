package io.stipple.analysis.internal;

import io.stipple.inference.PValueAdjustment;

/** What a request means where it is silent, beyond the library's own defaults. */
public final class Defaults {
  public static final String TEST = "cf";

  /** The only test that can take a density that was smoothed from the points. */
  public static final String SMOOTHED_TEST = "envelope";

  public static final String SUMMARY_FUNCTION = "K";
  public static final String ENVELOPE_FUNCTION = "L";
  public static final double PIXEL_SIZE = 1;
  public static final int POWER_REPLICATES = 1000;
  public static final int SIMULATED_DIMENSION = 2;
  public static final PValueAdjustment ADJUSTMENT = PValueAdjustment.BENJAMINI_HOCHBERG;
  public static final int MINIMUM_GROUP_SIZE = 2;

  private Defaults() {}
}
