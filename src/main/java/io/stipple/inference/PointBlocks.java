package io.stipple.inference;

import io.stipple.compute.internal.Workers;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.function.DoubleUnaryOperator;

/**
 * Loops over one pattern's points in fixed blocks, so that a large one is threaded and can stop.
 */
final class PointBlocks {
  private static final int SIZE = 1 << 14;

  private PointBlocks() {}

  /** Work on the indexes from {@code from} up to, but without, {@code to}. */
  interface Block {
    void run(int from, int to);
  }

  static void forEach(int length, Workers workers, Block block) {
    workers.forEach(count(length), i -> block.run(i * SIZE, end(i, length)));
  }

  static double sum(double[] values, DoubleUnaryOperator term, Workers workers) {
    double[] sums = new double[count(values.length)];
    forEach(
        values.length,
        workers,
        (from, to) -> {
          CompensatedSum sum = new CompensatedSum();
          for (int i = from; i < to; i++) {
            sum.add(term.applyAsDouble(values[i]));
          }
          sums[from / SIZE] = sum.value();
        });
    return CompensatedSum.of(sums);
  }

  private static int count(int length) {
    return (length - 1) / SIZE + 1;
  }

  private static int end(int block, int length) {
    return (int) Math.min(length, (block + 1L) * SIZE);
  }
}
