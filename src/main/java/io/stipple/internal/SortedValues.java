package io.stipple.internal;

/** Counts in an ascending array that may hold ties. */
public final class SortedValues {
  private SortedValues() {}

  public static int countBelow(double[] sorted, double x) {
    if (sorted.length == 0) {
      return 0;
    }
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

  public static int countAtMost(double[] sorted, double x) {
    return x == Double.POSITIVE_INFINITY ? sorted.length : countBelow(sorted, Math.nextUp(x));
  }
}
