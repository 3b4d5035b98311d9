package io.stipple.summary.internal;

import io.stipple.internal.SortedValues;
import java.util.Arrays;

/** Sorts the values that the curves have at one radius. */
final class ColumnOrder {
  /** A bucket up to this size is sorted by insertion. */
  private static final int SMALL = 24;

  private ColumnOrder() {}

  /**
   * The indexes of some values, none NaN, from the least to the greatest. They are first dealt into
   * as many even buckets, which for a bell-shaped column leaves next to nothing to compare.
   */
  static int[] of(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (Double.isFinite(value)) {
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
    }
    int n = values.length;
    double rate = greatest > least ? Math.min(Double.MAX_VALUE, n / (greatest - least)) : 0;
    int[] buckets = new int[n];
    int[] ends = new int[n + 1];
    for (int i = 0; i < n; i++) {
      buckets[i] = Math.max(0, Math.min(n - 1, (int) ((values[i] - least) * rate)));
      ends[buckets[i] + 1]++;
    }
    for (int bucket = 1; bucket < n; bucket++) {
      ends[bucket] += ends[bucket - 1];
    }
    int[] order = new int[n];
    for (int i = 0; i < n; i++) {
      order[ends[buckets[i]]++] = i;
    }
    for (int bucket = 0, from = 0; bucket < n; from = ends[bucket++]) {
      if (ends[bucket] - from > SMALL) {
        sortMany(values, order, from, ends[bucket]);
      }
    }
    for (int next = 1; next < n; next++) {
      int index = order[next];
      int at = next;
      for (; at > 0 && values[order[at - 1]] > values[index]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = index;
    }
    return order;
  }

  private static void sortMany(double[] values, int[] order, int from, int to) {
    int[] indexes = Arrays.copyOfRange(order, from, to);
    double[] ascending = new double[indexes.length];
    Arrays.setAll(ascending, i -> values[indexes[i]]);
    Arrays.sort(ascending);
    if (ascending[0] == ascending[ascending.length - 1]) {
      return;
    }
    int[] tiesSeen = new int[indexes.length];
    for (int index : indexes) {
      int below = SortedValues.countBelow(ascending, values[index]);
      order[from + below + tiesSeen[below]++] = index;
    }
  }
}
