package io.stipple.geometry.internal;

import io.stipple.geometry.Window;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws independent points from one law. Threads may share one. */
@FunctionalInterface
public interface PointSampler {
  /** Fills {@code point} with one draw. */
  void draw(UniformRandomProvider random, double[] point);

  /** n draws, which all lie in this window. */
  default Points pattern(Window window, int n, UniformRandomProvider random) {
    double[][] columns = new double[window.dimension()][n];
    double[] point = new double[columns.length];
    for (int i = 0; i < n; i++) {
      draw(random, point);
      for (int axis = 0; axis < point.length; axis++) {
        columns[axis][i] = point[axis];
      }
    }
    return Points.trusted(window, columns);
  }
}
