package io.stipple.geometry.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Numbers as they are written in messages, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Every digit, with no trailing zeros, and no exponent at ordinary sizes. */
  public static String text(double value) {
    double size = Math.abs(value);
    if (size != 0 && !(size >= 1e-6 && size < 1e15)) {
      return Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Rounded to some significant digits. */
  public static String text(double value, int digits) {
    return text(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** Coordinates in round brackets. */
  public static String point(double... coordinates) {
    StringJoiner joined = new StringJoiner(", ", "(", ")");
    for (double coordinate : coordinates) {
      joined.add(text(coordinate));
    }
    return joined.toString();
  }
}
