package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLanes.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLanes.WIDTH;

import io.stipple.compute.internal.FactoredKernel;
import io.stipple.compute.internal.ProductKernel;
import jdk.incubator.vector.DoubleVector;

/** A kernel that is a constant plus the lesser of early(s)·late(t) and early(t)·late(s). */
final class FactoredTiles extends AxisPairTiles {
  private final double[][] early = new double[places.length][];
  private final double[][] late = new double[places.length][];
  private final double constant;

  FactoredTiles(double[][] unit, ProductKernel kernel) {
    super(unit, kernel);
    constant = kernel == ProductKernel.Polynomial.UNANCHORED ? 1 : 0;
    tabulate(FactoredKernel.of(kernel), early, late);
  }

  @Override
  void pass(int axis, int row, int from, int to, boolean load, boolean store, double[] scratch) {
    double[] earlyX = early[axis];
    double[] lateX = late[axis];
    double[] earlyY = early[axis + 1];
    double[] lateY = late[axis + 1];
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
      DoubleVector upper =
          upperEarlyX
              .fma(itsLateX, offset)
              .reinterpretAsLongs()
              .min(upperLateX.fma(itsEarlyX, offset).reinterpretAsLongs())
              .reinterpretAsDoubles()
              .mul(
                  upperEarlyY
                      .fma(itsLateY, offset)
                      .reinterpretAsLongs()
                      .min(upperLateY.fma(itsEarlyY, offset).reinterpretAsLongs())
                      .reinterpretAsDoubles());
      DoubleVector lower =
          lowerEarlyX
              .fma(itsLateX, offset)
              .reinterpretAsLongs()
              .min(lowerLateX.fma(itsEarlyX, offset).reinterpretAsLongs())
              .reinterpretAsDoubles()
              .mul(
                  lowerEarlyY
                      .fma(itsLateY, offset)
                      .reinterpretAsLongs()
                      .min(lowerLateY.fma(itsEarlyY, offset).reinterpretAsLongs())
                      .reinterpretAsDoubles());
      int at = PRODUCTS * (1 + j - from);
      if (load) {
        upper = upper.mul(DoubleVector.fromArray(DOUBLES, scratch, at));
        lower = lower.mul(DoubleVector.fromArray(DOUBLES, scratch, at + WIDTH));
      }
      if (store) {
        upper.intoArray(scratch, at);
        lower.intoArray(scratch, at + WIDTH);
      } else {
        upperSum = upperSum.add(upper);
        lowerSum = lowerSum.add(lower);
      }
    }
    upperSum.intoArray(scratch, 0);
    lowerSum.intoArray(scratch, WIDTH);
  }
}
