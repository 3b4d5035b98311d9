package io.stipple.compute.internal.index;

import java.util.Arrays;

/**
 * The strips that a ball reaches, in order, from a centre in one part of its own strip.
 *
 * @param entries for each, how many layers and rows it is away, and how many cells the ball spans
 *     there each way
 * @param own the entry of the centre's own strip
 */
record Stencil(int[] entries, int own) {
  static final int ENTRIES = 3;

  /** A strip is cut into this many parts each way, so that a stencil fits its ball closely. */
  static final int PARTS = 4;

  static Stencil of(StripShape shape, int layerPart, int rowPart) {
    int layers = steps(shape, 0);
    int rows = steps(shape, 1);
    Slices cells = shape.cuts().get(2).slices();
    int[] entries = new int[ENTRIES * (2 * layers + 1) * (2 * rows + 1)];
    int length = 0;
    int own = 0;
    for (int layer = -layers; layer <= layers; layer++) {
      for (int row = -rows; row <= rows; row++) {
        double up = gap(layerPart, layer) * shape.width(0);
        double across = gap(rowPart, row) * shape.width(1);
        double left = shape.reach() * shape.reach() - up * up - across * across;
        own = layer == 0 && row == 0 ? length : own;
        if (left >= 0) {
          entries[length++] = layer;
          entries[length++] = row;
          entries[length++] = (int) Math.min(cells.count(), Math.sqrt(left) * cells.perUnit() + 1);
        }
      }
    }
    return new Stencil(Arrays.copyOf(entries, length), own);
  }

  /** How many slices of a cut the reach may cross. */
  private static int steps(StripShape shape, int cut) {
    Slices slices = shape.cuts().get(cut).slices();
    return (int) Math.min(slices.last(), shape.reach() * slices.perUnit() + 1);
  }

  /** From a part of one slice to the slice so many away, in slices. */
  private static double gap(int part, int away) {
    return Math.max(0, Math.max(away - (part + 1.0) / PARTS, (double) part / PARTS - away - 1));
  }
}
