package io.stipple.compute.internal.sweep;

import io.stipple.geometry.internal.Points;
import java.util.stream.IntStream;

/** The one order of a pattern's points that does not depend on how they came. */
public final class PointOrder {
  private PointOrder() {}

  /** The points by their first coordinate, those that tie in it by their second, and so on. */
  public static Points sorted(Points points) {
    int[] order = IntStream.range(0, points.size()).toArray();
    sort(points.columns(), 0, order, new double[order.length], 0, order.length);
    return points.select(order);
  }

  private static void sort(
      double[][] columns, int axis, int[] order, double[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      keys[i] = columns[axis][order[i]];
    }
    BucketSort.sortRange(keys, order, from, to);
    for (int start = from, end; start < to && axis + 1 < columns.length; start = end) {
      end = start + 1;
      while (end < to && keys[end] == keys[start]) {
        end++;
      }
      if (end - start > 1) {
        sort(columns, axis + 1, order, keys, start, end);
      }
    }
  }

  /** The position of a point among sorted ones, or −1 if it is none of them. */
  public static int find(Points sorted, double[] point) {
    int low = 0;
    int high = sorted.size() - 1;
    while (low <= high) {
      int middle = low + (high - low) / 2;
      int axis = 0;
      while (axis < point.length && sorted.column(axis)[middle] == point[axis]) {
        axis++;
      }
      if (axis == point.length) {
        return middle;
      }
      if (sorted.column(axis)[middle] < point[axis]) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }
}
