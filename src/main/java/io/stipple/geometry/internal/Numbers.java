package io.stipple.geometry.internal;

import io.stipple.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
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

  /** A length for each axis, said once if they are all alike. */
  public static String steps(List<Double> lengths) {
    List<String> texts = lengths.stream().map(length -> text(length, 6)).toList();
    return texts.stream().distinct().count() == 1 ? texts.get(0) : String.join(" x ", texts);
  }

  /** A copy of a grid's steps, each of which may be 0. */
  public static List<Double> checkedSteps(double... steps) {
    if (steps.length == 0) {
      throw new InvalidInputException("a resolution needs at least one step");
    }
    for (double step : steps) {
      if (!(step >= 0 && Double.isFinite(step))) {
        throw new InvalidInputException(
            "a step of the resolution must be finite and not negative, not " + text(step));
      }
    }
    return Arrays.stream(steps).mapToObj(step -> step + 0.0).toList();
  }
}
