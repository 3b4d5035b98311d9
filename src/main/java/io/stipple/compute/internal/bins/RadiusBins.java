package io.stipple.compute.internal.bins;

/**
 * Finds the first radius that a squared distance is within, exactly, for any spacing of the radii.
 * A table on the leading bits of the distance gives a start, and comparisons decide.
 */
public final class RadiusBins {
  private static final int SLOTS_PER_RADIUS = 64;
  private static final int MAX_SLOTS = 1 << 20;

  /** Squared distances this many doublings below the largest are too rare to need slots. */
  private static final long OCTAVES = 12L << 52;

  private final double[] limits;
  private final int[] starts;
  private final int shift;
  private final long firstSlot;

  public RadiusBins(double[] radii) {
    limits = new double[radii.length + 1];
    for (int k = 0; k < radii.length; k++) {
      limits[k] = Math.min(Double.MAX_VALUE, radii[k] * radii[k]);
    }
    limits[radii.length] = Double.POSITIVE_INFINITY;
    long highest = Double.doubleToRawLongBits(reach());
    long lowest = Math.max(0, highest - OCTAVES);
    long slots = Math.min(MAX_SLOTS, (long) SLOTS_PER_RADIUS * radii.length);
    // At least 33, so that any slot fits an int.
    shift = Math.max(33, Long.SIZE - Long.numberOfLeadingZeros((highest - lowest) / slots));
    firstSlot = lowest >> shift;
    starts = new int[(int) ((highest >> shift) - firstSlot) + 2];
    int bin = 0;
    for (int slot = 1; slot < starts.length; slot++) {
      double least = Double.longBitsToDouble((firstSlot + slot) << shift);
      while (limits[bin] < least) {
        bin++;
      }
      starts[slot] = bin;
    }
  }

  /** The number of radii, which is also the bin of a distance beyond them all. */
  public int count() {
    return limits.length - 1;
  }

  /** The largest squared distance in a bin. */
  public double limit(int bin) {
    return limits[bin];
  }

  /** The largest squared distance that counts. */
  public double reach() {
    return limits[limits.length - 2];
  }

  public int of(double squared) {
    int slot = (int) ((Double.doubleToRawLongBits(squared) >> shift) - firstSlot);
    int bin = starts[Math.max(0, Math.min(starts.length - 1, slot))];
    while (squared > limits[bin]) {
      bin++;
    }
    return bin;
  }
}
