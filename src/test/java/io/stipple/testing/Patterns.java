package io.stipple.testing;

import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded patterns that owe nothing to the library's own samplers. */
public final class Patterns {
  private Patterns() {}

  public static Points uniform(Window window, int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    Box box = window.bounds();
    double[][] columns = new double[box.dimension()][n];
    double[] point = new double[box.dimension()];
    for (int i = 0; i < n; i++) {
      do {
        for (int axis = 0; axis < point.length; axis++) {
          point[axis] = random.nextDouble(box.min(axis), box.max(axis));
          columns[axis][i] = point[axis];
        }
      } while (!window.contains(point));
    }
    return Points.trusted(window, columns);
  }

  /** Independent uniform patterns. */
  public static List<Points> uniform(Window window, int n, int count, long seed) {
    return IntStream.range(0, count).mapToObj(i -> uniform(window, n, (seed << 32) + i)).toList();
  }

  /** Every combination of one value an axis. */
  public static Points grid(Window window, double[]... axes) {
    int n = 1;
    for (double[] axis : axes) {
      n *= axis.length;
    }
    double[][] columns = new double[axes.length][n];
    for (int i = 0; i < n; i++) {
      int rest = i;
      for (int axis = 0; axis < axes.length; axis++) {
        columns[axis][i] = axes[axis][rest % axes[axis].length];
        rest /= axes[axis].length;
      }
    }
    return Points.checked(window, columns);
  }
}
