package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Squared distances, with no fused multiply-add, so that they equal the scalar ones to the bit.
 * Vectors of columns are taken from the last to the first: the last may spill into the next row,
 * whose own entries must be written after it.
 */
final class DistanceLoops {
  private DistanceLoops() {}

  static void inPlane(
      double[][] rows,
      int rowFrom,
      int rowTo,
      double[][] columns,
      int from,
      int to,
      double[] into) {
    double[] rowX = rows[0];
    double[] rowY = rows[1];
    int width = to - from;
    for (int j = (width - 1) & -WIDTH; j >= 0; j -= WIDTH) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, columns[0], from + j);
      DoubleVector y = DoubleVector.fromArray(DOUBLES, columns[1], from + j);
      for (int i = rowFrom, at = j; i < rowTo; i++, at += width) {
        DoubleVector across = x.sub(DoubleVector.broadcast(DOUBLES, rowX[i]));
        DoubleVector along = y.sub(DoubleVector.broadcast(DOUBLES, rowY[i]));
        across.mul(across).add(along.mul(along)).intoArray(into, at);
      }
    }
  }

  static void anywhere(
      double[] periods,
      double[][] rows,
      int rowFrom,
      int rowTo,
      double[][] columns,
      int from,
      int to,
      double[] into) {
    int width = to - from;
    for (int j = (width - 1) & -WIDTH; j >= 0; j -= WIDTH) {
      for (int i = rowFrom, at = j; i < rowTo; i++, at += width) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int axis = 0; axis < periods.length; axis++) {
          DoubleVector gap =
              DoubleVector.fromArray(DOUBLES, columns[axis], from + j)
                  .sub(DoubleVector.broadcast(DOUBLES, rows[axis][i]))
                  .abs();
          DoubleVector around = DoubleVector.broadcast(DOUBLES, periods[axis]).sub(gap);
          gap = gap.reinterpretAsLongs().min(around.reinterpretAsLongs()).reinterpretAsDoubles();
          sum = sum.add(gap.mul(gap));
        }
        sum.intoArray(into, at);
      }
    }
  }

  static int countAtMost(double[] values, int count, double limit) {
    DoubleVector limits = DoubleVector.broadcast(DOUBLES, limit);
    int within = 0;
    for (int i = 0; i < count; i += WIDTH) {
      within +=
          DoubleVector.fromArray(DOUBLES, values, i)
              .compare(VectorOperators.LE, limits)
              .trueCount();
    }
    return within;
  }
}
