package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.index.Slices;
import io.stipple.compute.internal.job.Workers;
import io.stipple.compute.internal.waves.SpreadKernel;
import io.stipple.compute.internal.waves.Stamp;
import java.util.Arrays;

/**
 * Spreads points over a band of the grid: some rows of its first axis, and the whole of the rest.
 * For one thread.
 */
final class Spreader {
  private static final int BLOCK = 64;

  private final SpreadKernel kernel;
  private final InnerLoops loops;
  private final Slices[] cells;

  /** By axis, how far apart its nodes are in the band. */
  private final int[] steps;

  private final double[] band;

  // For a block of points.
  private final int[] corners = new int[BLOCK];
  private final int[] pieces = new int[BLOCK];
  private final double[] offsets = new double[BLOCK];

  /** By axis from the last back, and all 1 for an axis that is not there. */
  private final double[][] taps;

  Spreader(Slices[] cells, int rows, InnerLoops loops) {
    this.cells = cells;
    this.loops = loops;
    kernel = SpreadKernel.forWidth(loops.width());
    steps = new int[cells.length];
    int size = 1;
    for (int axis = cells.length - 1; axis >= 0; axis--) {
      steps[axis] = size;
      size *=
          (axis == 0 ? rows : cells[axis].count())
              + (axis == cells.length - 1 ? kernel.stride() : SpreadKernel.TAPS);
    }
    band = new double[size];
    taps = new double[3][BLOCK * kernel.stride()];
    for (int absent = cells.length; absent < taps.length; absent++) {
      Arrays.fill(taps[absent], 1);
    }
  }

  int step(int axis) {
    return steps[axis];
  }

  /** The band after spreading just these points. It is used again. */
  double[] spread(double[][] columns, int from, int to, int firstRow, Workers workers) {
    Arrays.fill(band, 0);
    int last = cells.length - 1;
    for (int start = from; start < to; start += BLOCK) {
      workers.checkCancelled();
      int count = Math.min(BLOCK, to - start);
      Arrays.fill(corners, -firstRow * steps[0]);
      for (int axis = 0; axis <= last; axis++) {
        locate(columns[axis], start, count, cells[axis], steps[axis]);
        loops.taps(kernel, pieces, offsets, count, taps[last - axis]);
      }
      for (int sheet = 0; sheet < (last < 2 ? 1 : SpreadKernel.TAPS); sheet++) {
        loops.spread(
            new Stamp(
                taps,
                kernel.stride(),
                last < 1 ? 1 : SpreadKernel.TAPS,
                steps[Math.max(0, last - 1)],
                sheet,
                sheet * steps[0]),
            corners,
            count,
            band);
      }
    }
    return band;
  }

  private void locate(double[] column, int start, int count, Slices axis, int step) {
    int lastPiece = SpreadKernel.PIECES * axis.count() - 1;
    int entries = SpreadKernel.TERMS * kernel.stride();
    for (int i = 0; i < count; i++) {
      double position = SpreadKernel.PIECES * axis.position(column[start + i]);
      int piece = Math.min(lastPiece, (int) position);
      offsets[i] = position - piece - 0.5;
      pieces[i] = (piece & (SpreadKernel.PIECES - 1)) * entries;
      corners[i] += piece / SpreadKernel.PIECES * step;
    }
  }
}
