package io.stipple.inference.internal.kernel;

import java.util.Arrays;

/** The averages of one product kernel over a window, in the unit cube's coordinates. */
interface KernelMeans {
  /** Sets each of the first {@code count} values to the average of k(u, ·) for that point. */
  void atPoints(double[][] unitColumns, double[] values, int count);

  /** The average of k over all pairs of places. */
  double overall();

  /** The exact averages over the whole cube. */
  record InBox(AxisKernel kernel, int dimension) implements KernelMeans {
    @Override
    public void atPoints(double[][] unitColumns, double[] values, int count) {
      Arrays.fill(values, 0, count, 1);
      for (double[] column : unitColumns) {
        kernel.multiplyByMeans(column, values, count);
      }
    }

    @Override
    public double overall() {
      return Math.pow(kernel.alpha(), dimension);
    }
  }
}
