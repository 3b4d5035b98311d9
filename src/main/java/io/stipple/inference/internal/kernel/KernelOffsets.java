package io.stipple.inference.internal.kernel;

import io.stipple.internal.Memo;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Fixed offsets in the plane, with a density in proportion to a kernel of width 1. Any run of them
 * is evenly spread, since they follow the additive sequence of the plastic number.
 *
 * @param reach the largest size of a coordinate
 */
record KernelOffsets(double[] x, double[] y, double reach) {
  static final int COUNT = 1 << 13;
  private static final double PLASTIC = 1.324717957244746;
  private static final Memo<StationaryAxis, KernelOffsets> SHAPES = new Memo<>(4);

  static KernelOffsets of(StationaryAxis kernel) {
    StationaryAxis shape = kernel.standard();
    return SHAPES.get(
        shape,
        () -> {
          double[] x = axis(shape, 1 / PLASTIC);
          double[] y = axis(shape, 1 / (PLASTIC * PLASTIC));
          double reach =
              DoubleStream.concat(Arrays.stream(x), Arrays.stream(y))
                  .map(Math::abs)
                  .max()
                  .orElseThrow();
          return new KernelOffsets(x, y, reach);
        });
  }

  private static double[] axis(StationaryAxis shape, double step) {
    double[] offsets = new double[COUNT];
    Arrays.setAll(
        offsets, i -> shape.quantile((Math.floor((0.5 + i * step) % 1 * COUNT) + 0.5) / COUNT));
    return offsets;
  }
}
