package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import io.stipple.compute.internal.index.Runs;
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

  /** In two or three dimensions. */
  static void ofRuns(
      double[][] columns, Runs runs, double least, double most, double[] into, long[] near) {
    double[] x = columns[0];
    double[] y = columns[1];
    double[] z = columns[columns.length - 1];
    // A square is in the range if its differences from these are both negative.
    DoubleVector below = DoubleVector.broadcast(DOUBLES, least > 0 ? Math.nextDown(least) : -1);
    DoubleVector above = DoubleVector.broadcast(DOUBLES, Math.nextUp(most));
    int[] entries = runs.entries();
    for (int run = runs.batchStart(), at = 0; run < runs.batchEnd(); run += Runs.ENTRIES) {
      int point = entries[run];
      int from = entries[run + 1];
      int to = entries[run + 2];
      DoubleVector ownX = DoubleVector.broadcast(DOUBLES, x[point]);
      DoubleVector ownY = DoubleVector.broadcast(DOUBLES, y[point]);
      DoubleVector ownZ = DoubleVector.broadcast(DOUBLES, z[point]);
      for (int j = from; j < to; j += WIDTH) {
        DoubleVector across = DoubleVector.fromArray(DOUBLES, x, j).sub(ownX);
        DoubleVector along = DoubleVector.fromArray(DOUBLES, y, j).sub(ownY);
        DoubleVector squares = across.mul(across).add(along.mul(along));
        if (columns.length > 2) {
          DoubleVector up = DoubleVector.fromArray(DOUBLES, z, j).sub(ownZ);
          squares = squares.add(up.mul(up));
        }
        squares.intoArray(into, at + j - from);
        below
            .sub(squares)
            .reinterpretAsLongs()
            .and(squares.sub(above).reinterpretAsLongs())
            .lanewise(VectorOperators.LSHR, 63)
            .intoArray(near, at + j - from);
      }
      at += to - from;
    }
  }
}
