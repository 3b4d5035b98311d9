package io.stipple.simulate.internal.grid;

import io.stipple.geometry.internal.AxisMap;
import java.io.Serializable;
import java.math.BigDecimal;

/**
 * The values that one coordinate was rounded to: origin + k·step, in the file's units.
 *
 * @param step 0 if the coordinate was not rounded
 * @param printed the power of ten that makes those values whole as they were printed, or 0
 * @param tolerance how many steps a value may be from the grid, through printing, and be on it
 */
public record AxisGrid(double origin, double step, double printed, double tolerance, AxisMap map)
    implements Serializable {
  static AxisGrid exact(AxisMap map) {
    return new AxisGrid(0, 0, 0, 0, map);
  }

  /** The multiples of a step, from an origin. */
  static AxisGrid of(double origin, double step, AxisMap map) {
    int decimals = Math.max(decimals(origin), decimals(step));
    return new AxisGrid(origin, step, decimals <= 12 ? Math.pow(10, decimals) : 0, 1e-3, map);
  }

  private static int decimals(double value) {
    return Math.max(0, BigDecimal.valueOf(value).stripTrailingZeros().scale());
  }

  boolean isExact() {
    return step == 0;
  }

  /** A coordinate on the map, counted in steps from the origin. */
  double position(double coordinate) {
    return (map.toFile(coordinate) - origin) / step;
  }

  /** The inverse of {@link #position}. */
  double coordinate(double position) {
    return map.toMap(origin + position * step);
  }

  /** The coordinate that a whole position has once it is printed and read again. */
  double node(double index) {
    double value = origin + index * step;
    return map.toMap(printed == 0 ? value : Math.rint(value * printed) / printed);
  }

  /** The index of the value that a rounded coordinate stands at. */
  double index(double coordinate) {
    return Math.rint(position(coordinate)) + 0.0;
  }

  boolean holds(double coordinate) {
    return isExact() || Math.abs(position(coordinate) - index(coordinate)) <= tolerance;
  }

  /** The length of a step on the map, about a coordinate. */
  double width(double coordinate) {
    if (isExact() || map.equals(AxisMap.IDENTITY)) {
      return step;
    }
    double position = position(coordinate);
    return coordinate(position + 0.5) - coordinate(position - 0.5);
  }
}
