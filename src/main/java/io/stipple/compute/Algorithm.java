package io.stipple.compute;

/**
 * How pairs and waves are summed. Both ways give the same counts, and the same sums but for
 * rounding and {@link Provenance#relativeError()}.
 */
public enum Algorithm {
  /** Whichever is expected to be faster for the job. */
  AUTO,
  /** Visits every pair: O(n²), in any dimension. */
  DIRECT,
  /**
   * Sorts the points, builds a tree or transforms a grid: sub-quadratic, in up to three dimensions.
   */
  FAST
}
