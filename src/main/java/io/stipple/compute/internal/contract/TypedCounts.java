package io.stipple.compute.internal.contract;

/**
 * The pairs of a typed pattern within each radius, as {@link RadialSpec} defines "within".
 *
 * @param pairs unordered pairs of points, at {@link TypePairs#index} × the number of radii + radius
 * @param neighbours by radius and then point, how many others of any type lie within it
 */
public record TypedCounts(long[] pairs, int[][] neighbours) {
  /** A device keeps one point's count at each radius in registers. */
  public static final int MOST_RADII = 64;

  /** Takes over pairs that are counted at the first radius that they are within, and no later. */
  public static TypedCounts accumulated(long[] pairs, int[][] neighbours) {
    int radii = neighbours.length;
    for (int k = 1; k < radii; k++) {
      for (int at = k; at < pairs.length; at += radii) {
        pairs[at] += pairs[at - 1];
      }
      for (int i = 0; i < neighbours[k].length; i++) {
        neighbours[k][i] += neighbours[k - 1][i];
      }
    }
    return new TypedCounts(pairs, neighbours);
  }
}
