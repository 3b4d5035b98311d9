package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLanes.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLanes.WIDTH;

import io.stipple.compute.internal.FactoredKernel;
import io.stipple.compute.internal.ProductKernel;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * An exponential whose factors restart in each cell. For a pair less than half a cell apart, the
 * kernel on an axis is the lesser product of factors if they share a cell, and the greater one
 * times the link if they do not; whichever applies is the larger. Most pairs are too far apart to
 * matter, so each column's distances are tested first.
 */
final class ShortRangeTiles extends AxisPairTiles {
  /** In scales: farther pairs add under 5e-18 each, which is below the sum's rounding. */
  private static final double RANGE = 40;

  private final double[][] early = new double[places.length][];
  private final double[][] late = new double[places.length][];
  private final double link;
  private final double range;

  ShortRangeTiles(double[][] unit, ProductKernel kernel, FactoredKernel.Decay decay) {
    super(unit, kernel);
    link = decay.link();
    range = RANGE / decay.rate();
    tabulate(decay, early, late);
  }

  @Override
  void pass(int axis, int row, int from, int to, boolean load, boolean store, double[] scratch) {
    Arrays.fill(scratch, 0, PRODUCTS, 0);
    int done = from;
    while (done < to) {
      int near = nextNear(axis, row, done, to);
      if (store) {
        Arrays.fill(scratch, PRODUCTS * (1 + done - from), PRODUCTS * (1 + near - from), 0);
      }
      for (int lane = 0; lane < PRODUCTS && near < to; lane += WIDTH) {
        int at = PRODUCTS * (1 + near - from) + lane;
        evaluate(axis, row + lane, near, load ? at : -1, store ? at : lane, !store, scratch);
      }
      done = near + 1;
    }
  }

  /** The first column that is in range of any row, or else {@code to}. */
  private int nextNear(int axis, int row, int from, int to) {
    double[] x = places[axis];
    double[] y = places[axis + 1];
    DoubleVector upperX = DoubleVector.fromArray(DOUBLES, x, row);
    DoubleVector upperY = DoubleVector.fromArray(DOUBLES, y, row);
    DoubleVector lowerX = DoubleVector.fromArray(DOUBLES, x, row + WIDTH);
    DoubleVector lowerY = DoubleVector.fromArray(DOUBLES, y, row + WIDTH);
    DoubleVector limit = DoubleVector.broadcast(DOUBLES, range);
    for (int j = from; j < to; j++) {
      DoubleVector itsX = DoubleVector.broadcast(DOUBLES, x[j]);
      DoubleVector itsY = DoubleVector.broadcast(DOUBLES, y[j]);
      LongVector upper = upperX.sub(itsX).abs().add(upperY.sub(itsY).abs()).reinterpretAsLongs();
      LongVector lower = lowerX.sub(itsX).abs().add(lowerY.sub(itsY).abs()).reinterpretAsLongs();
      if (upper.min(lower).reinterpretAsDoubles().compare(VectorOperators.LT, limit).anyTrue()) {
        return j;
      }
    }
    return to;
  }

  /**
   * One vector of rows against one column.
   *
   * @param source where the partial products are, or −1
   */
  private void evaluate(
      int axis, int row, int column, int source, int target, boolean add, double[] scratch) {
    DoubleVector product = DoubleVector.broadcast(DOUBLES, 1);
    DoubleVector distance = DoubleVector.zero(DOUBLES);
    for (int a = axis; a < axis + 2; a++) {
      LongVector forward =
          DoubleVector.fromArray(DOUBLES, early[a], row).mul(late[a][column]).reinterpretAsLongs();
      LongVector backward =
          DoubleVector.fromArray(DOUBLES, late[a], row).mul(early[a][column]).reinterpretAsLongs();
      LongVector linked =
          forward.max(backward).reinterpretAsDoubles().mul(link).reinterpretAsLongs();
      product = product.mul(forward.min(backward).max(linked).reinterpretAsDoubles());
      distance =
          distance.add(
              DoubleVector.fromArray(DOUBLES, places[a], row).sub(places[a][column]).abs());
    }
    product = product.blend(0, distance.compare(VectorOperators.GE, range));
    if (source >= 0) {
      product = product.mul(DoubleVector.fromArray(DOUBLES, scratch, source));
    }
    if (add) {
      product = product.add(DoubleVector.fromArray(DOUBLES, scratch, target));
    }
    product.intoArray(scratch, target);
  }
}
