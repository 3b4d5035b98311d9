package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.index.KdTree;
import java.util.Arrays;

/**
 * Even steps of the squared distance, so fine that most lie within one bin. A vector loop finds the
 * slots, and only a distance in a slot that a radius cuts needs comparing with the radii.
 */
final class DistanceSlots {
  /** In place of a bin: a radius cuts this slot. */
  static final int CUT = -1;

  private static final int PER_RADIUS = 32;
  private static final int FEWEST = 1 << 11;
  private static final int MOST = 1 << 16;

  /**
   * Past the largest radius each lane has a slot of its own, so that no counter is a bottleneck.
   */
  private static final int BEYOND = KdTree.PADDING;

  /** More than any rounding of a slot's position. */
  private static final double DOUBT = 1e-6;

  private final double perUnit;
  private final int[] bins;

  DistanceSlots(RadiusBins radii) {
    bins =
        new int
            [Integer.highestOneBit(
                (int) Math.max(FEWEST, Math.min(MOST, (long) PER_RADIUS * radii.count())))];
    perUnit = Math.min(Double.MAX_VALUE, (bins.length - BEYOND - 2) / radii.reach());
    int filled = 0;
    for (int bin = 0; bin < radii.count(); bin++) {
      double position = radii.limit(bin) * perUnit;
      int firstCut = (int) Math.rint(position - DOUBT);
      Arrays.fill(bins, Math.min(filled, firstCut), firstCut, bin);
      filled = (int) Math.rint(position + DOUBT) + 1;
      Arrays.fill(bins, firstCut, filled, CUT);
    }
    Arrays.fill(bins, filled, bins.length, radii.count());
  }

  /** By slot, its bin or {@link #CUT}. The length is a power of two. */
  int[] bins() {
    return bins;
  }

  /** Writes each squared distance's slot in the low bits of a long. */
  void find(InnerLoops loops, double[] squares, int count, long[] into) {
    loops.roundScaled(squares, count, perUnit, bins.length - BEYOND, into);
  }
}
