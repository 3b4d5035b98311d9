package io.stipple.geometry;

import io.stipple.InvalidInputException;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.TypedPoints;
import java.io.Serializable;
import java.util.List;

/**
 * Points that each have a type, such as a species or a phenotype. Immutable. Not for implementing
 * outside stipple.
 */
public interface TypedPattern extends Serializable {
  /**
   * {@return the points, each with its type}
   *
   * @param places all the points
   * @param types one name a point, in the points' order
   * @throws InvalidInputException if there are more or fewer names than points
   */
  static TypedPattern of(PointPattern places, List<String> types) {
    return TypedPoints.named(Points.of(places), types);
  }

  /** {@return all the points, whatever their type} */
  PointPattern places();

  /** {@return each type's name, once, in order of first appearance} */
  List<String> types();

  /**
   * {@return the points of one type, in the same window}
   *
   * @param type its name
   * @throws InvalidInputException if there is no such type
   */
  PointPattern points(String type);
}
