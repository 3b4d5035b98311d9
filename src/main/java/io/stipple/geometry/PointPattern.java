package io.stipple.geometry;

import io.stipple.InvalidInputException;
import io.stipple.geometry.internal.Points;
import java.io.Serializable;

/** Points and the window that they lie in. Immutable. Not for implementing outside stipple. */
public interface PointPattern extends Serializable {
  /**
   * {@return a pattern with a copy of the given coordinates}
   *
   * @param window the region that was searched
   * @param columns one array an axis, all of one length
   * @throws InvalidInputException if the columns do not fit the window's dimension, a coordinate is
   *     not finite, or a point is outside the window
   */
  static PointPattern of(Window window, double[]... columns) {
    double[][] copies = new double[columns.length][];
    for (int axis = 0; axis < columns.length; axis++) {
      copies[axis] = columns[axis].clone();
    }
    return Points.checked(window, copies);
  }

  /** {@return the window} */
  Window window();

  /** {@return the number of points} */
  int size();

  /** {@return the number of axes} */
  int dimension();

  /**
   * {@return a copy of every point's coordinate on one axis}
   *
   * @param axis counted from 0
   */
  double[] coordinates(int axis);

  /** {@return how many points repeat an earlier point exactly} */
  int duplicates();

  /** {@return the pattern with only the first of each set of identical points} */
  PointPattern withoutDuplicates();
}
