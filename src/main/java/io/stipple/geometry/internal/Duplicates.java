package io.stipple.geometry.internal;

import java.util.BitSet;

/** Finds repeated points with an open-addressed table of indexes, a few bytes a point. */
final class Duplicates {
  private Duplicates() {}

  /** The indexes of the points that equal an earlier one. */
  static BitSet repeats(double[][] columns) {
    BitSet suspects = suspects(columns);
    int[] slots = new int[(int) Math.min(Integer.MAX_VALUE - 8, 2L * suspects.cardinality() + 1)];
    BitSet repeats = new BitSet();
    for (int i = suspects.nextSetBit(0); i >= 0; i = suspects.nextSetBit(i + 1)) {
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

  /**
   * The points that share some bits of their hash with another: every repeat, and under an eighth
   * of the rest. The table waits on memory at each probe, and these loops, with no branch, do not.
   */
  private static BitSet suspects(double[][] columns) {
    int n = columns[0].length;
    // Each word has 32 pairs of bits: whether a hash was seen, and whether it was seen again.
    long[] seen = new long[Integer.highestOneBit(n / 2 + 1)];
    int[] places = new int[n];
    for (int i = 0; i < n; i++) {
      places[i] = (int) (hash(columns, i) >>> 16);
    }
    for (int place : places) {
      int word = (place >>> 5) & (seen.length - 1);
      long once = 1L << (2 * place);
      seen[word] |= once | ((seen[word] & once) << 1);
    }
    long[] suspects = new long[n / Long.SIZE + 1];
    for (int i = 0; i < n; i++) {
      long pair = seen[(places[i] >>> 5) & (seen.length - 1)] >>> (2 * places[i]);
      suspects[i / Long.SIZE] |= ((pair >>> 1) & 1) << i;
    }
    return BitSet.valueOf(suspects);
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
