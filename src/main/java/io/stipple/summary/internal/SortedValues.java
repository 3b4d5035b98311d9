package io.stipple.summary.internal;

/** Counts in an ascending array that may hold ties. */
final class SortedValues {
  private SortedValues() {}

  static int countBelow(double[] sorted, double x) {
    int low = 0;
    int length = sorted.length;
    // This form compiles without a branch, which random queries would mispredict half the time.
    while (length > 1) {
      int half = length >>> 1;
      low += sorted[low + half - 1] < x ? half : 0;
      length -= half;
    }
    return sorted[low] < x ? low + 1 : low;
  }

  static int countAtMost(double[] sorted, double x) {
    return x == Double.POSITIVE_INFINITY ? sorted.length : countBelow(sorted, Math.nextUp(x));
  }
}
