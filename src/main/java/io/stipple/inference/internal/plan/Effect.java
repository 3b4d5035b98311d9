package io.stipple.inference.internal.plan;

import io.stipple.inference.EffectSize;
import java.util.OptionalDouble;

/**
 * The library's {@link EffectSize}.
 *
 * @param within the distance, or NaN
 */
public record Effect(String quantity, double within, double found, double expected)
    implements EffectSize {
  public static final String NEIGHBOURS = "neighbours of a point";

  public static Effect overall(String quantity, double found, double expected) {
    return new Effect(quantity, Double.NaN, found, expected);
  }

  @Override
  public OptionalDouble distance() {
    return Double.isNaN(within) ? OptionalDouble.empty() : OptionalDouble.of(within);
  }
}
