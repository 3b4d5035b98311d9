package io.stipple.numeric.internal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Random subsets, in time that follows their own size where they are small. */
public final class Subsets {
  /** Below this share of the whole, drawing indexes is quicker than going through them all. */
  private static final int SPARSE = 8;

  private Subsets() {}

  /** Different indexes below {@code all}, ascending. Every set of that size is equally likely. */
  public static int[] of(int all, int size, UniformRandomProvider random) {
    int[] chosen = new int[size];
    int count = 0;
    if (size > all / SPARSE) {
      for (int at = 0; count < size; at++) {
        if (random.nextInt(all - at) < size - count) {
          chosen[count++] = at;
        }
      }
    }
    while (count < size) {
      for (int at = count; at < size; at++) {
        chosen[at] = random.nextInt(all);
      }
      Arrays.sort(chosen);
      count = 1;
      for (int at = 1; at < size; at++) {
        if (chosen[at] != chosen[count - 1]) {
          chosen[count++] = chosen[at];
        }
      }
    }
    return chosen;
  }
}
