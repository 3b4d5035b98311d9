package io.stipple.compute.internal.contract;

/**
 * Numbers the unordered pairs of types, a type with itself included: (0, 0), (0, 1), …, (1, 1), ….
 */
public record TypePairs(int types) {
  public int count() {
    return types * (types + 1) / 2;
  }

  /** The number of a pair, given in either order. */
  public int index(int a, int b) {
    int low = Math.min(a, b);
    return low * (2 * types - low - 1) / 2 + Math.max(a, b);
  }
}
