package io.stipple.io.internal.rows;

import java.util.ArrayList;
import java.util.List;

/** A column that grows a block at a time, so that it never holds much more than its values. */
final class DoubleColumn {
  private static final int BLOCK = 1 << 13;

  private final List<double[]> blocks = new ArrayList<>();
  private double[] last = new double[0];
  private int used;

  void add(double value) {
    if (used == last.length) {
      last = new double[BLOCK];
      blocks.add(last);
      used = 0;
    }
    last[used++] = value;
  }

  void setLast(double value) {
    last[used - 1] = value;
  }

  /** Hands over the values in one array, and lets go of the blocks. */
  double[] drain() {
    double[] values = new double[Math.max(0, blocks.size() - 1) * BLOCK + used];
    for (int i = 0; i < blocks.size(); i++) {
      int start = i * BLOCK;
      System.arraycopy(blocks.get(i), 0, values, start, Math.min(BLOCK, values.length - start));
    }
    blocks.clear();
    return values;
  }
}
