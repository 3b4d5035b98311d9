package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLanes.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLanes.WIDTH;

import io.stipple.compute.internal.ProductKernel;
import jdk.incubator.vector.DoubleVector;

/** The wrap-around kernel, as 5/4 + (|s − t| − ½)². */
final class WrapAroundTiles extends AxisPairTiles {
  WrapAroundTiles(double[][] unit) {
    super(unit, ProductKernel.Polynomial.WRAP_AROUND);
  }

  @Override
  void pass(int axis, int row, int from, int to, boolean load, boolean store, double[] scratch) {
    double[] x = places[axis];
    double[] y = places[axis + 1];
    DoubleVector upperX = DoubleVector.fromArray(DOUBLES, x, row);
    DoubleVector upperY = DoubleVector.fromArray(DOUBLES, y, row);
    DoubleVector lowerX = DoubleVector.fromArray(DOUBLES, x, row + WIDTH);
    DoubleVector lowerY = DoubleVector.fromArray(DOUBLES, y, row + WIDTH);
    DoubleVector half = DoubleVector.broadcast(DOUBLES, 0.5);
    DoubleVector least = DoubleVector.broadcast(DOUBLES, 1.25);
    DoubleVector upperSum = DoubleVector.zero(DOUBLES);
    DoubleVector lowerSum = upperSum;
    for (int j = from; j < to; j++) {
      DoubleVector itsX = DoubleVector.broadcast(DOUBLES, x[j]);
      DoubleVector itsY = DoubleVector.broadcast(DOUBLES, y[j]);
      DoubleVector upperAcross = upperX.sub(itsX).abs().sub(half);
      DoubleVector upperAlong = upperY.sub(itsY).abs().sub(half);
      DoubleVector upper =
          upperAcross.fma(upperAcross, least).mul(upperAlong.fma(upperAlong, least));
      DoubleVector lowerAcross = lowerX.sub(itsX).abs().sub(half);
      DoubleVector lowerAlong = lowerY.sub(itsY).abs().sub(half);
      DoubleVector lower =
          lowerAcross.fma(lowerAcross, least).mul(lowerAlong.fma(lowerAlong, least));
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
