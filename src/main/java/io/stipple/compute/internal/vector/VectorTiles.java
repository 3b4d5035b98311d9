package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.cpu.InnerLoops.ProductTiles;
import java.util.Arrays;

/**
 * A product kernel on two vectors of rows. The rows stay in registers while the columns are
 * broadcast past them, since Java's arrays are not aligned for whole-vector loads.
 */
abstract class VectorTiles implements ProductTiles {
  static final int ROWS = 2 * WIDTH;

  /** In the plane, the columns whose factors fit the first-level cache. */
  private static final int COLUMNS = 768;

  final int dimension;

  /**
   * The coordinates, with room for whole vectors, and an axis of zeros to make their number even.
   */
  final double[][] places;

  VectorTiles(double[][] unit) {
    dimension = unit.length;
    int length = unit[0].length + ROWS;
    places = new double[dimension + dimension % 2][];
    Arrays.setAll(
        places, axis -> axis < dimension ? Arrays.copyOf(unit[axis], length) : new double[length]);
  }

  static ProductTiles of(double[][] unit, ProductKernel kernel) {
    if (kernel instanceof ProductKernel.Gaussian gaussian) {
      return new GaussianTiles(unit, gaussian);
    }
    if (kernel == ProductKernel.Polynomial.WRAP_AROUND) {
      return new WrapAroundTiles(unit);
    }
    if (FactoredKernel.of(kernel) instanceof FactoredKernel.Decay decay && decay.cells() > 0) {
      return new ShortRangeTiles(unit, decay);
    }
    return new FactoredTiles(unit, kernel);
  }

  @Override
  public final int rows() {
    return ROWS;
  }

  @Override
  public int columns() {
    return Math.max(ROWS, 2 * COLUMNS / places.length);
  }

  @Override
  public int scratch() {
    return ROWS;
  }

  @Override
  public final double sum(int rowFrom, int rowTo, int from, int to, double[] scratch) {
    sumRows(rowFrom, from, to, scratch);
    return VectorLoops.total(scratch, 0, rowTo - rowFrom);
  }

  /** Leaves the sum of each of {@link #rows()} rows at the start of the scratch space. */
  abstract void sumRows(int row, int from, int to, double[] scratch);

  /** Fills in a kernel's two factors at every place. */
  final void tabulate(FactoredKernel kernel, double[][] early, double[][] late) {
    for (int axis = 0; axis < dimension; axis++) {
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
