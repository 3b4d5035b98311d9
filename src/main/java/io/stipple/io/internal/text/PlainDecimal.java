package io.stipple.io.internal.text;

/**
 * Converts the numbers that fill large tables: at most 18 digits that count, and no exponent. It
 * gives the nearest double, as {@link Double#parseDouble} does, in a fraction of a general parser's
 * code, which matters while the JIT is still at work.
 */
final class PlainDecimal {
  static final int MOST_DIGITS = 18;

  private static final int MOST_PLACES = 22;
  private static final int FRACTION_BITS = 52;
  private static final long LEADING_BIT = 1L << FRACTION_BITS;
  private static final long[] FIVES = new long[MOST_PLACES + 1];
  private static final double[] TENS = new double[MOST_PLACES + 1];

  static {
    for (int places = 0; places <= MOST_PLACES; places++) {
      FIVES[places] = places == 0 ? 1 : 5 * FIVES[places - 1];
      TENS[places] = Math.scalb((double) FIVES[places], places);
    }
  }

  private PlainDecimal() {}

  /** digits / 10^places, or NaN in the rare cases that are left to a general parser. */
  static double of(long digits, int places) {
    if (places > MOST_PLACES) {
      return Double.NaN;
    }
    double quotient = (double) digits / TENS[places];
    if (digits <= 2 * LEADING_BIT) {
      // Both numbers are exact, so the division alone rounds.
      return quotient;
    }
    // The quotient is m/2^(shift + places), and at most one step from the nearest double.
    long bits = Double.doubleToRawLongBits(quotient);
    long m = (bits & (LEADING_BIT - 1)) | LEADING_BIT;
    int shift = FRACTION_BITS - Math.getExponent(quotient) - places;
    if (shift < 0 || m == LEADING_BIT) {
      return Double.NaN;
    }
    // Both terms overflow, but their difference is small. It is never half of the odd divisor.
    long twice = 2 * ((digits << shift) - m * FIVES[places]);
    return Double.longBitsToDouble(
        bits - ((FIVES[places] - twice) >> 63) + ((FIVES[places] + twice) >> 63));
  }
}
