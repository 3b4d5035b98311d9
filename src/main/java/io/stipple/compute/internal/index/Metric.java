package io.stipple.compute.internal.index;

import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;

/**
 * Squared distances in a box or on its torus. The bounds between nodes use the same operations in
 * the same order as the distances, and rounding is monotone, so they hold exactly.
 *
 * @param periods the box's sides, or infinities where distances do not wrap
 */
public record Metric(double[] periods) {
  public static Metric of(Points points, boolean periodic) {
    Box box = points.window().bounds();
    double[] periods = new double[box.dimension()];
    Arrays.setAll(periods, axis -> periodic ? box.side(axis) : Double.POSITIVE_INFINITY);
    return new Metric(periods);
  }

  public boolean isPeriodic() {
    return periods[0] < Double.POSITIVE_INFINITY;
  }

  /** The least and greatest squared distance between the points of two nodes. */
  public void range(KdTree tree, int a, int b, double[] into) {
    into[0] = 0;
    into[1] = 0;
    for (int axis = 0; axis < periods.length; axis++) {
      widen(
          into, axis, tree.min(b, axis) - tree.max(a, axis), tree.max(b, axis) - tree.min(a, axis));
    }
  }

  /** The least and greatest squared distance from one point to those of a node. */
  public void range(double[][] columns, int point, KdTree tree, int node, double[] into) {
    into[0] = 0;
    into[1] = 0;
    for (int axis = 0; axis < periods.length; axis++) {
      double place = columns[axis][point];
      widen(into, axis, tree.min(node, axis) - place, tree.max(node, axis) - place);
    }
  }

  /** The least squared distance to a node from each of some points, where it does not wrap. */
  public static void clearances(KdTree tree, int from, int to, int node, double[] into) {
    Arrays.fill(into, 0, to - from, 0);
    for (int axis = 0; axis < tree.columns().length; axis++) {
      double[] column = tree.columns()[axis];
      double min = tree.min(node, axis);
      double max = tree.max(node, axis);
      for (int i = from; i < to; i++) {
        double gap = positivePart(min - column[i]) + positivePart(column[i] - max);
        into[i - from] += gap * gap;
      }
    }
  }

  /** The same as Math.max(value, 0), to the bit, and much quicker. */
  public static double positivePart(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  private void widen(double[] range, int axis, double lowest, double highest) {
    double near = positivePart(lowest) + positivePart(-highest);
    double far = highest > -lowest ? highest : -lowest;
    if (isPeriodic()) {
      double around = periods[axis] - far;
      far = Math.min(far, periods[axis] - near);
      near = Math.min(near, around);
    }
    range[0] += near * near;
    range[1] += far * far;
  }

  /** The squared distance between two points, where it does not wrap. */
  public static double squaredDistance(double[][] columns, int i, int j) {
    double squared = 0;
    for (double[] column : columns) {
      double gap = column[i] - column[j];
      squared += gap * gap;
    }
    return squared;
  }
}
