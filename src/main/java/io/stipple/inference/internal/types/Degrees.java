package io.stipple.inference.internal.types;

import io.stipple.numeric.internal.DoubleDouble;
import java.util.Arrays;

/**
 * Sums over the places at one radius. A place's degree d is its number of neighbours, and e is d
 * less its mean.
 */
final class Degrees {
  private static final int MOST_POWER = 4;

  private final int[] degrees;
  private final long[] histogram;
  private final double mean;
  private final double[][] mixedSums = new double[MOST_POWER][MOST_POWER + 1];

  Degrees(int[] degrees) {
    this.degrees = degrees;
    histogram = new long[Arrays.stream(degrees).max().orElse(0) + 1];
    for (int degree : degrees) {
      histogram[degree]++;
    }
    mean = subsets(1).high() / degrees.length;
    for (int d = 0; d < histogram.length; d++) {
      for (int u = 0; u < MOST_POWER && histogram[d] > 0; u++) {
        for (int v = 0; v <= MOST_POWER; v++) {
          mixedSums[u][v] += histogram[d] * Math.pow(d, u) * Math.pow(d - mean, v);
        }
      }
    }
  }

  int places() {
    return degrees.length;
  }

  int of(int place) {
    return degrees[place];
  }

  double mean() {
    return mean;
  }

  /** Σ d^u·e^v. */
  double sum(int u, int v) {
    return mixedSums[u][v];
  }

  /** Σ (d choose size), exactly. */
  DoubleDouble subsets(int size) {
    DoubleDouble total = DoubleDouble.ZERO;
    for (int d = size; d < histogram.length; d++) {
      total =
          total.plus(choose(DoubleDouble.of((long) d), size).times(DoubleDouble.of(histogram[d])));
    }
    return total;
  }

  /** Σ d·d′ with the degrees at another radius, exactly. */
  DoubleDouble products(Degrees other) {
    DoubleDouble total = DoubleDouble.ZERO;
    long part = 0;
    for (int i = 0; i < degrees.length; i++) {
      part += (long) degrees[i] * other.degrees[i];
      if (part > Long.MAX_VALUE / 4) {
        total = total.plus(DoubleDouble.of(part));
        part = 0;
      }
    }
    return total.plus(DoubleDouble.of(part));
  }

  static DoubleDouble choose(DoubleDouble count, int size) {
    DoubleDouble ways = count;
    for (long taken = 1; taken < size; taken++) {
      ways = ways.times(count.minus(DoubleDouble.of(taken))).over(DoubleDouble.of(taken + 1));
    }
    return ways;
  }
}
