package io.stipple.compute.internal;

/** Quickselect on columns of points. Its passes have no branch that depends on the data. */
final class Selection {
  private final int[] order;
  private final double[] spare;
  private int state = 1;

  Selection(int capacity) {
    order = new int[capacity];
    spare = new double[capacity];
  }

  /** Reorders a range so that no point before {@code middle} is beyond one after it on an axis. */
  void split(double[][] columns, int[] ids, int axis, int from, int middle, int to) {
    int size = to - from;
    for (int i = 0; i < size; i++) {
      order[i] = from + i;
    }
    System.arraycopy(columns[axis], from, spare, 0, size);
    select(middle - from, size);
    System.arraycopy(spare, 0, columns[axis], from, size);
    for (int other = 0; other < columns.length; other++) {
      if (other != axis) {
        double[] column = columns[other];
        for (int i = 0; i < size; i++) {
          spare[i] = column[order[i]];
        }
        System.arraycopy(spare, 0, column, from, size);
      }
    }
    for (int i = 0; i < size; i++) {
      order[i] = ids[order[i]];
    }
    System.arraycopy(order, 0, ids, from, size);
  }

  private void select(int rank, int size) {
    int low = 0;
    int high = size;
    while (low < rank && rank < high) {
      double a = sample(low, high);
      double b = sample(low, high);
      double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), sample(low, high)));
      int below = moveBelow(pivot, low, high);
      if (below == low) {
        // The pivot is the least key, so set aside all its ties.
        low = moveBelow(Math.nextUp(pivot), low, high);
      } else if (below <= rank) {
        low = below;
      } else {
        high = below;
      }
    }
  }

  private double sample(int low, int high) {
    state = state * 1664525 + 1013904223;
    return spare[low + (int) ((Integer.toUnsignedLong(state) * (high - low)) >>> 32)];
  }

  private int moveBelow(double pivot, int low, int high) {
    double[] keys = spare;
    // Adding 0 turns −0 into +0, so that the sign of a difference says "less than".
    double limit = pivot + 0.0;
    int next = low;
    for (int i = low; i < high; i++) {
      double key = keys[i];
      int index = order[i];
      keys[i] = keys[next];
      order[i] = order[next];
      keys[next] = key;
      order[next] = index;
      next += (int) (Double.doubleToRawLongBits((key + 0.0) - limit) >>> 63);
    }
    return next;
  }
}
