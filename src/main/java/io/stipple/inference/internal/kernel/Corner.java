package io.stipple.inference.internal.kernel;

import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import java.io.Serializable;

/**
 * The corner of the bounding box that is the origin of the unit cube.
 *
 * @param upperAxes bit a is set if the corner is at the upper end of axis a
 */
public record Corner(long upperAxes) implements Serializable {
  public static final Corner LOWEST = new Corner(0);

  public boolean isUpper(int axis) {
    return (upperAxes >>> axis & 1) != 0;
  }

  /** The points in a box whose lowest corner is this one. Negating an axis rounds nothing. */
  Points mirror(Points points) {
    if (upperAxes == 0) {
      return points;
    }
    Box box = points.window().bounds();
    double[] limits = new double[2 * box.dimension()];
    double[][] columns = points.columns().clone();
    for (int axis = 0; axis < columns.length; axis++) {
      limits[2 * axis] = isUpper(axis) ? -box.max(axis) : box.min(axis);
      limits[2 * axis + 1] = isUpper(axis) ? -box.min(axis) : box.max(axis);
      if (isUpper(axis)) {
        columns[axis] = columns[axis].clone();
        for (int i = 0; i < columns[axis].length; i++) {
          columns[axis][i] = -columns[axis][i];
        }
      }
    }
    return Points.trusted(Box.of(limits), columns);
  }
}
