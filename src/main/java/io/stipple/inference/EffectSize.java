package io.stipple.inference;

import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * How far a pattern is from random, in terms that do not grow with the number of points. Not for
 * implementing outside stipple.
 */
public interface EffectSize extends Serializable {
  /** {@return what was measured, such as "neighbours of a point"} */
  String quantity();

  /** {@return the distance within which it was measured, in the units of the points, if any} */
  OptionalDouble distance();

  /** {@return its value in the pattern} */
  double found();

  /** {@return its value in a typical pattern of the null} */
  double expected();
}
