package io.stipple.geometry.internal;

import java.util.BitSet;

/** Finds repeated points with an open-addressed table of indexes, a few bytes a point. */
final class Duplicates {
  private Duplicates() {}

  /** The indexes of the points that equal an earlier one. */
  static BitSet repeats(double[][] columns) {
    int n = columns[0].length;
    int[] slots = new int[(int) Math.min(Integer.MAX_VALUE - 8, 2L * n + 1)];
    BitSet repeats = new BitSet();
    for (int i = 0; i < n; i++) {
      int slot = (int) (((hash(columns, i) >>> 32) * slots.length) >>> 32);
      while (slots[slot] != 0 && !same(columns, slots[slot] - 1, i)) {
        slot = slot + 1 == slots.length ? 0 : slot + 1;
      }
      if (slots[slot] == 0) {
        slots[slot] = i + 1;
      } else {
        repeats.set(i);
      }
    }
    return repeats;
  }

  private static long hash(double[][] columns, int i) {
    long hash = 0;
    for (double[] column : columns) {
      // Adding zero makes -0.0 hash as 0.0.
      hash = (hash ^ Double.doubleToRawLongBits(column[i] + 0.0)) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L;
    }
    return hash;
  }

  private static boolean same(double[][] columns, int i, int j) {
    for (double[] column : columns) {
      if (column[i] != column[j]) {
        return false;
      }
    }
    return true;
  }
}
