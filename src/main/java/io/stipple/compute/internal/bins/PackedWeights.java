package io.stipple.compute.internal.bins;

import io.stipple.geometry.Box;
import java.util.Arrays;
import java.util.Optional;

/**
 * Translation weights as whole numbers, so that one addition both counts a pair and adds its
 * weight. Each is 2⁵² plus the weight less 1, in 41 bits of the most that this can be. A sum turns
 * negative at its 2,048th pair, and must then be unpacked.
 *
 * <p>With overlap = Π (side − δ), a weight is packed as the bits of base + gain / overlap, less
 * {@link #BIAS}.
 *
 * @param tiny too small to change an overlap that is in reach, it keeps any other from being 0
 */
public record PackedWeights(double[] sides, double base, double gain, double tiny) {
  private static final int COUNT_BIT = 52;
  private static final int WEIGHT_BITS = 41;

  /** The bits of a number from 1 to 2, less this, are its fraction and that 2⁵². */
  public static final long BIAS = Double.doubleToRawLongBits(1) - (1L << COUNT_BIT);

  /** With this much room at least, rounding cannot pack a weight of 1 as less. */
  private static final double LEAST_EXCESS = 0x1p-8;

  /** The packing for pairs within a reach, if each weight then loses under 3e-13. */
  public static Optional<PackedWeights> of(Box box, double reach) {
    double[] sides = new double[box.dimension()];
    Arrays.setAll(sides, box::side);
    // The overlap's share of the box is at least 1 − Σ δ/side. Cauchy and Schwarz bound that sum.
    double lost =
        1.000001 * Math.sqrt(Arrays.stream(sides).map(side -> Math.pow(reach / side, 2)).sum());
    double volume = box.volume();
    if (lost >= 0.5 || volume < 1e-100 || volume > 1e100) {
      return Optional.empty();
    }
    int exponent = Math.getExponent(Math.max(LEAST_EXCESS, lost / (1 - lost))) + 1;
    double scale = Math.scalb(1.0, WEIGHT_BITS - COUNT_BIT - exponent);
    return Optional.of(new PackedWeights(sides, 1 - scale, scale * volume, 1e-40 * volume));
  }

  /** How many pairs a sum is of. */
  public static long count(long sum) {
    return sum >>> COUNT_BIT;
  }

  /** Their weights less 1. */
  public double excess(long sum) {
    return (sum & ((1L << COUNT_BIT) - 1)) * Math.ulp(1.0) / (1 - base);
  }
}
