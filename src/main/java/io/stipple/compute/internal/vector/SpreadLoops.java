package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import io.stipple.compute.internal.waves.SpreadKernel;
import io.stipple.compute.internal.waves.Stamp;
import jdk.incubator.vector.DoubleVector;

/** Spreading points over a grid. A line of taps is two vectors of 8, three of 4, or six of 2. */
final class SpreadLoops {
  private static final int STRIDE = (SpreadKernel.TAPS + WIDTH - 1) / WIDTH * WIDTH;

  private SpreadLoops() {}

  static void taps(double[] table, int[] pieces, double[] offsets, int count, double[] into) {
    for (int lane = 0; lane < STRIDE; lane += WIDTH) {
      for (int i = 0; i < count; i++) {
        DoubleVector t = DoubleVector.broadcast(DOUBLES, offsets[i]);
        int piece = pieces[i] + lane;
        DoubleVector.fromArray(DOUBLES, table, piece + 4 * STRIDE)
            .fma(t, DoubleVector.fromArray(DOUBLES, table, piece + 3 * STRIDE))
            .fma(t, DoubleVector.fromArray(DOUBLES, table, piece + 2 * STRIDE))
            .fma(t, DoubleVector.fromArray(DOUBLES, table, piece + STRIDE))
            .fma(t, DoubleVector.fromArray(DOUBLES, table, piece))
            .intoArray(into, i * STRIDE + lane);
      }
    }
  }

  static void spread(Stamp stamp, int[] corners, int count, double[] grid) {
    double[] along = stamp.taps()[0];
    double[] across = stamp.taps()[1];
    double[] sheets = stamp.taps()[2];
    int lines = stamp.lines();
    int step = stamp.lineStep();
    for (int lane = 0; lane < STRIDE; lane += 3 * WIDTH) {
      for (int i = 0; i < count; i++) {
        int own = i * STRIDE;
        DoubleVector sheet = DoubleVector.broadcast(DOUBLES, sheets[own + stamp.sheet()]);
        DoubleVector first = DoubleVector.fromArray(DOUBLES, along, own + lane).mul(sheet);
        DoubleVector second = DoubleVector.fromArray(DOUBLES, along, own + lane + WIDTH).mul(sheet);
        DoubleVector third =
            DoubleVector.fromArray(DOUBLES, along, own + lane + Math.min(2 * WIDTH, STRIDE - WIDTH))
                .mul(sheet);
        int at = corners[i] + stamp.shift() + lane;
        for (int line = 0; line < lines; line++, at += step) {
          DoubleVector factor = DoubleVector.broadcast(DOUBLES, across[own + line]);
          first.fma(factor, DoubleVector.fromArray(DOUBLES, grid, at)).intoArray(grid, at);
          second
              .fma(factor, DoubleVector.fromArray(DOUBLES, grid, at + WIDTH))
              .intoArray(grid, at + WIDTH);
          if (STRIDE > 2 * WIDTH) {
            third
                .fma(factor, DoubleVector.fromArray(DOUBLES, grid, at + 2 * WIDTH))
                .intoArray(grid, at + 2 * WIDTH);
          }
        }
      }
    }
  }
}
