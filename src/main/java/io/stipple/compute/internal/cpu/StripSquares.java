package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.index.Runs;
import io.stipple.compute.internal.index.Strips;
import java.util.function.IntConsumer;

/** Takes a point's neighbours from its runs. */
final class StripSquares implements NearSquares {
  private final Strips strips;
  private final InnerLoops loops;
  private final Runs runs = new Runs();
  private final double[] found = new double[Runs.ROOM];
  private final long[] near = new long[Runs.ROOM];

  StripSquares(Strips strips, InnerLoops loops) {
    this.strips = strips;
    this.loops = loops;
  }

  @Override
  public double[][] columns() {
    return strips.columns();
  }

  @Override
  public void search(int point, double least, double most, double[] squares, IntConsumer sink) {
    strips.around(point, runs);
    for (int size = runs.nextBatch(); size > 0; size = runs.nextBatch()) {
      loops.runSquares(strips.columns(), runs, least, most, found, near);
      sink.accept(keep(found, near, size, squares));
    }
  }

  /** Every value is copied, and the end moves past those to keep, so there is no branch. */
  private static int keep(double[] values, long[] kept, int count, double[] into) {
    int next = 0;
    for (int i = 0; i < count; i++) {
      into[next & (into.length - 1)] = values[i];
      next += (int) kept[i];
    }
    return next;
  }
}
