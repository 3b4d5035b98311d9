package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLanes.WIDTH;

import io.stipple.compute.internal.FactoredKernel;
import io.stipple.compute.internal.ProductKernel;
import io.stipple.compute.internal.ProductKernel.Polynomial;
import io.stipple.compute.internal.cpu.Lanes.ProductTiles;
import java.util.Arrays;

/**
 * A product kernel, two axes at a time. The rows stay in registers while the columns are broadcast
 * past them, since Java's arrays are not aligned for whole-vector loads. With more than two axes,
 * each pass multiplies into the partial products that the one before left in the scratch space.
 */
abstract class AxisPairTiles implements ProductTiles {
  /** The scratch space starts with the lanes' sums, and the partial products follow. */
  static final int PRODUCTS = 2 * WIDTH;

  /** The columns whose partial products fit the first-level cache. */
  static final int STORED_COLUMNS = 192;

  private final int passes;
  private final double padding;

  /**
   * The coordinates, with room for whole vectors, and an axis of zeros to make their number even.
   */
  final double[][] places;

  AxisPairTiles(double[][] unit, ProductKernel kernel) {
    passes = (unit.length + 1) / 2;
    padding = unit.length % 2 == 0 ? 1 : kernel.value(0, 0, 0);
    int length = unit[0].length + PRODUCTS;
    places = new double[2 * passes][];
    Arrays.setAll(
        places,
        axis -> axis < unit.length ? Arrays.copyOf(unit[axis], length) : new double[length]);
  }

  static ProductTiles of(double[][] unit, ProductKernel kernel) {
    if (kernel instanceof ProductKernel.Gaussian gaussian) {
      return new GaussianTiles(unit, gaussian);
    }
    if (kernel == Polynomial.WRAP_AROUND) {
      return new WrapAroundTiles(unit);
    }
    if (FactoredKernel.of(kernel) instanceof FactoredKernel.Decay decay && decay.cells() > 0) {
      return new ShortRangeTiles(unit, kernel, decay);
    }
    return new FactoredTiles(unit, kernel);
  }

  @Override
  public int rows() {
    return 2 * WIDTH;
  }

  @Override
  public int columns() {
    return passes == 1 ? 4 * STORED_COLUMNS : STORED_COLUMNS;
  }

  @Override
  public final int scratch() {
    return columns() > STORED_COLUMNS
        ? PRODUCTS
        : PRODUCTS * (1 + Math.min(columns(), places[0].length));
  }

  @Override
  public final double sum(int rowFrom, int rowTo, int from, int to, double[] scratch) {
    for (int pass = 0; pass < passes; pass++) {
      pass(2 * pass, rowFrom, from, to, pass > 0, pass < passes - 1, scratch);
    }
    return VectorLanes.total(scratch, 0, rowTo - rowFrom) / padding;
  }

  /**
   * Takes {@link #rows()} rows over this axis and the next.
   *
   * @param load whether to multiply by the partial products
   * @param store whether to leave the products for the next pass, in place of summing them
   */
  abstract void pass(
      int axis, int row, int from, int to, boolean load, boolean store, double[] scratch);

  /** Fills in a kernel's two factors at every place. */
  final void tabulate(FactoredKernel kernel, double[][] early, double[][] late) {
    for (int axis = 0; axis < places.length; axis++) {
      double[] column = places[axis];
      early[axis] = new double[column.length];
      late[axis] = new double[column.length];
      for (int i = 0; i < column.length; i++) {
        early[axis][i] = kernel.early(column[i]);
        late[axis][i] = kernel.late(column[i], early[axis][i]);
      }
    }
  }
}
