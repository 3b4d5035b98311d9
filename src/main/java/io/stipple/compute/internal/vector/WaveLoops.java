package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import jdk.incubator.vector.DoubleVector;

/** Tables of sines and cosines, and their dot products. */
final class WaveLoops {
  /** ±1/k!: the series of cosine at even k and of sine at odd k, exact to rounding up to π/2. */
  private static final double[] SERIES = new double[22];

  static {
    SERIES[0] = 1;
    for (int k = 1; k < SERIES.length; k++) {
      SERIES[k] = SERIES[k - 1] / (k % 2 == 0 ? -k : k);
    }
  }

  private WaveLoops() {}

  /** With a = π(u − ½), cos 2πu is sin²a − cos²a, and sin 2πu is −2·sin a·cos a. */
  static void fundamental(double[] unit, int count, double[] cosines, double[] sines) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector angle = DoubleVector.fromArray(DOUBLES, unit, i).sub(0.5).mul(Math.PI);
      DoubleVector square = angle.mul(angle);
      DoubleVector cosine = DoubleVector.broadcast(DOUBLES, SERIES[SERIES.length - 2]);
      DoubleVector sine = DoubleVector.broadcast(DOUBLES, SERIES[SERIES.length - 1]);
      for (int k = SERIES.length - 4; k >= 0; k -= 2) {
        cosine = cosine.fma(square, DoubleVector.broadcast(DOUBLES, SERIES[k]));
        sine = sine.fma(square, DoubleVector.broadcast(DOUBLES, SERIES[k + 1]));
      }
      sine = sine.mul(angle);
      sine.sub(cosine).mul(sine.add(cosine)).intoArray(cosines, i);
      sine.mul(cosine).mul(-2).intoArray(sines, i);
    }
  }

  /** Turns the two rows before this one by the fundamental, into this row and the next. */
  static void harmonic(double[][] table, int row, int count) {
    double[] turnCosines = table[1];
    double[] turnSines = table[2];
    double[] lastCosines = table[row - 2];
    double[] lastSines = table[row - 1];
    double[] cosines = table[row];
    double[] sines = table[row + 1];
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector turnCosine = DoubleVector.fromArray(DOUBLES, turnCosines, i);
      DoubleVector turnSine = DoubleVector.fromArray(DOUBLES, turnSines, i);
      DoubleVector cosine = DoubleVector.fromArray(DOUBLES, lastCosines, i);
      DoubleVector sine = DoubleVector.fromArray(DOUBLES, lastSines, i);
      cosine.mul(turnCosine).sub(sine.mul(turnSine)).intoArray(cosines, i);
      sine.fma(turnCosine, cosine.mul(turnSine)).intoArray(sines, i);
    }
  }

  /** Leaves nine vectors of partial sums. Nine sums and six operands fit AVX2's 16 registers. */
  static void dotProducts(
      double[][] left, int leftRow, double[][] right, int rightRow, int count, double[] into) {
    double[] topRow = left[leftRow];
    double[] middleRow = left[leftRow + 1];
    double[] bottomRow = left[leftRow + 2];
    double[] firstRow = right[rightRow];
    double[] secondRow = right[rightRow + 1];
    double[] thirdRow = right[rightRow + 2];
    DoubleVector topFirst = DoubleVector.zero(DOUBLES);
    DoubleVector topSecond = DoubleVector.zero(DOUBLES);
    DoubleVector topThird = DoubleVector.zero(DOUBLES);
    DoubleVector middleFirst = DoubleVector.zero(DOUBLES);
    DoubleVector middleSecond = DoubleVector.zero(DOUBLES);
    DoubleVector middleThird = DoubleVector.zero(DOUBLES);
    DoubleVector bottomFirst = DoubleVector.zero(DOUBLES);
    DoubleVector bottomSecond = DoubleVector.zero(DOUBLES);
    DoubleVector bottomThird = DoubleVector.zero(DOUBLES);
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector first = DoubleVector.fromArray(DOUBLES, firstRow, i);
      DoubleVector second = DoubleVector.fromArray(DOUBLES, secondRow, i);
      DoubleVector third = DoubleVector.fromArray(DOUBLES, thirdRow, i);
      DoubleVector top = DoubleVector.fromArray(DOUBLES, topRow, i);
      DoubleVector middle = DoubleVector.fromArray(DOUBLES, middleRow, i);
      DoubleVector bottom = DoubleVector.fromArray(DOUBLES, bottomRow, i);
      topFirst = top.fma(first, topFirst);
      topSecond = top.fma(second, topSecond);
      topThird = top.fma(third, topThird);
      middleFirst = middle.fma(first, middleFirst);
      middleSecond = middle.fma(second, middleSecond);
      middleThird = middle.fma(third, middleThird);
      bottomFirst = bottom.fma(first, bottomFirst);
      bottomSecond = bottom.fma(second, bottomSecond);
      bottomThird = bottom.fma(third, bottomThird);
    }
    topFirst.intoArray(into, 0);
    topSecond.intoArray(into, WIDTH);
    topThird.intoArray(into, 2 * WIDTH);
    middleFirst.intoArray(into, 3 * WIDTH);
    middleSecond.intoArray(into, 4 * WIDTH);
    middleThird.intoArray(into, 5 * WIDTH);
    bottomFirst.intoArray(into, 6 * WIDTH);
    bottomSecond.intoArray(into, 7 * WIDTH);
    bottomThird.intoArray(into, 8 * WIDTH);
  }
}
