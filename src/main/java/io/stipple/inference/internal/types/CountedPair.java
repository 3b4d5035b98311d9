package io.stipple.inference.internal.types;

/** Two types by their numbers, or one twice, with the pairs of points that it has by radius. */
public record CountedPair(int first, int second, long[] counts) {
  public PairLaw law(JoinCounts moments, int[] sizes) {
    return first == second
        ? moments.within(sizes[first])
        : moments.between(sizes[first], sizes[second]);
  }

  /** The type with fewer points, whose neighbours are the quicker to look through. */
  int rarer(int[] sizes) {
    return sizes[second] < sizes[first] ? second : first;
  }
}
