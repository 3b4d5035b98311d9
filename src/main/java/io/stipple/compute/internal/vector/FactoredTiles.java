package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.contract.ProductKernel;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/** A kernel that is a constant plus the lesser of early(s)·late(t) and early(t)·late(s). */
final class FactoredTiles extends VectorTiles {
  private final double[][] early = new double[places.length][];
  private final double[][] late = new double[places.length][];
  private final double constant;

  FactoredTiles(double[][] unit, ProductKernel kernel) {
    super(unit);
    constant = kernel == ProductKernel.Polynomial.UNANCHORED ? 1 : 0;
    tabulate(FactoredKernel.of(kernel), early, late);
  }

  @Override
  void sumRows(int row, int from, int to, double[] scratch) {
    if (dimension == 2) {
      sumPlane(row, from, to, scratch);
    } else {
      sumAnywhere(row, from, to, scratch);
    }
  }

  /** Two columns at a time, through every axis. A column past the end starts from 0. */
  private void sumAnywhere(int row, int from, int to, double[] scratch) {
    DoubleVector offset = DoubleVector.broadcast(DOUBLES, constant);
    DoubleVector upperSum = DoubleVector.zero(DOUBLES);
    DoubleVector lowerSum = upperSum;
    for (int j = from; j < to; j += 2) {
      DoubleVector upperFirst = DoubleVector.broadcast(DOUBLES, 1);
      DoubleVector lowerFirst = upperFirst;
      DoubleVector upperSecond = DoubleVector.broadcast(DOUBLES, j + 1 < to ? 1.0 : 0.0);
      DoubleVector lowerSecond = upperSecond;
      for (int axis = 0; axis < dimension; axis++) {
        double[] earlies = early[axis];
        double[] lates = late[axis];
        DoubleVector upperEarly = DoubleVector.fromArray(DOUBLES, earlies, row);
        DoubleVector upperLate = DoubleVector.fromArray(DOUBLES, lates, row);
        DoubleVector lowerEarly = DoubleVector.fromArray(DOUBLES, earlies, row + WIDTH);
        DoubleVector lowerLate = DoubleVector.fromArray(DOUBLES, lates, row + WIDTH);
        DoubleVector itsEarly = DoubleVector.broadcast(DOUBLES, earlies[j]);
        DoubleVector itsLate = DoubleVector.broadcast(DOUBLES, lates[j]);
        upperFirst =
            upperEarly
                .fma(itsLate, offset)
                .reinterpretAsLongs()
                .min(upperLate.fma(itsEarly, offset).reinterpretAsLongs())
                .reinterpretAsDoubles()
                .mul(upperFirst);
        lowerFirst =
            lowerEarly
                .fma(itsLate, offset)
                .reinterpretAsLongs()
                .min(lowerLate.fma(itsEarly, offset).reinterpretAsLongs())
                .reinterpretAsDoubles()
                .mul(lowerFirst);
        itsEarly = DoubleVector.broadcast(DOUBLES, earlies[j + 1]);
        itsLate = DoubleVector.broadcast(DOUBLES, lates[j + 1]);
        upperSecond =
            upperEarly
                .fma(itsLate, offset)
                .reinterpretAsLongs()
                .min(upperLate.fma(itsEarly, offset).reinterpretAsLongs())
                .reinterpretAsDoubles()
                .mul(upperSecond);
        lowerSecond =
            lowerEarly
                .fma(itsLate, offset)
                .reinterpretAsLongs()
                .min(lowerLate.fma(itsEarly, offset).reinterpretAsLongs())
                .reinterpretAsDoubles()
                .mul(lowerSecond);
      }
      upperSum = upperSum.add(upperFirst.add(upperSecond));
      lowerSum = lowerSum.add(lowerFirst.add(lowerSecond));
      upperSum.intoArray(scratch, 0);
      lowerSum.intoArray(scratch, WIDTH);
    }
  }

  private void sumPlane(int row, int from, int to, double[] scratch) {
    double[] earlyX = early[0];
    double[] lateX = late[0];
    double[] earlyY = early[1];
    double[] lateY = late[1];
    DoubleVector upperEarlyX = DoubleVector.fromArray(DOUBLES, earlyX, row);
    DoubleVector upperLateX = DoubleVector.fromArray(DOUBLES, lateX, row);
    DoubleVector upperEarlyY = DoubleVector.fromArray(DOUBLES, earlyY, row);
    DoubleVector upperLateY = DoubleVector.fromArray(DOUBLES, lateY, row);
    DoubleVector lowerEarlyX = DoubleVector.fromArray(DOUBLES, earlyX, row + WIDTH);
    DoubleVector lowerLateX = DoubleVector.fromArray(DOUBLES, lateX, row + WIDTH);
    DoubleVector lowerEarlyY = DoubleVector.fromArray(DOUBLES, earlyY, row + WIDTH);
    DoubleVector lowerLateY = DoubleVector.fromArray(DOUBLES, lateY, row + WIDTH);
    DoubleVector offset = DoubleVector.broadcast(DOUBLES, constant);
    DoubleVector upperSum = DoubleVector.zero(DOUBLES);
    DoubleVector lowerSum = upperSum;
    for (int j = from; j < to; j++) {
      DoubleVector itsEarlyX = DoubleVector.broadcast(DOUBLES, earlyX[j]);
      DoubleVector itsLateX = DoubleVector.broadcast(DOUBLES, lateX[j]);
      DoubleVector itsEarlyY = DoubleVector.broadcast(DOUBLES, earlyY[j]);
      DoubleVector itsLateY = DoubleVector.broadcast(DOUBLES, lateY[j]);
      LongVector upperAcross =
          upperEarlyX
              .fma(itsLateX, offset)
              .reinterpretAsLongs()
              .min(upperLateX.fma(itsEarlyX, offset).reinterpretAsLongs());
      LongVector upperAlong =
          upperEarlyY
              .fma(itsLateY, offset)
              .reinterpretAsLongs()
              .min(upperLateY.fma(itsEarlyY, offset).reinterpretAsLongs());
      upperSum =
          upperAcross.reinterpretAsDoubles().fma(upperAlong.reinterpretAsDoubles(), upperSum);
      LongVector lowerAcross =
          lowerEarlyX
              .fma(itsLateX, offset)
              .reinterpretAsLongs()
              .min(lowerLateX.fma(itsEarlyX, offset).reinterpretAsLongs());
      LongVector lowerAlong =
          lowerEarlyY
              .fma(itsLateY, offset)
              .reinterpretAsLongs()
              .min(lowerLateY.fma(itsEarlyY, offset).reinterpretAsLongs());
      lowerSum =
          lowerAcross.reinterpretAsDoubles().fma(lowerAlong.reinterpretAsDoubles(), lowerSum);
      upperSum.intoArray(scratch, 0);
      lowerSum.intoArray(scratch, WIDTH);
    }
  }
}
