package io.stipple.summary.internal;

import io.stipple.InvalidInputException;
import io.stipple.geometry.internal.TypedPoints;
import java.io.Serializable;

/** The types that a curve runs from and to, and how many points each has. */
public record TypePair(String from, String to, int fromSize, int toSize) implements Serializable {
  /**
   * @throws InvalidInputException if a type is unknown
   */
  static TypePair of(TypedPoints typed, String from, String to) {
    return new TypePair(
        from, to, typed.sizes()[typed.number(from)], typed.sizes()[typed.number(to)]);
  }

  boolean isOneType() {
    return from.equals(to);
  }

  /** The points that may be a centre's neighbours. */
  int targets() {
    return isOneType() ? toSize - 1 : toSize;
  }

  double orderedPairs() {
    return (double) fromSize * targets();
  }
}
