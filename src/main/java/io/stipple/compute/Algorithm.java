package io.stipple.compute;

/** How pairs are summed. Both ways are exact, and give the same counts. */
public enum Algorithm {
  /** Whichever is expected to be faster for the job. */
  AUTO,
  /** Visits every pair: O(n²), in any dimension. */
  DIRECT,
  /** Sorts the points or builds a tree: sub-quadratic, in up to three dimensions. */
  FAST
}
