package io.stipple.inference.internal.kernel;

/** A kernel that depends on s − t alone, is 1 where they meet, and stretches with its width. */
public interface StationaryAxis extends AxisKernel {
  /** The same shape, with width 1. */
  StationaryAxis standard();

  double at(double gap);

  /** The integral over the whole line. */
  double area();

  /** The gap below which this share of that integral lies. */
  double quantile(double share);

  /** A power of the kernel, which is one of the same shape. */
  StationaryAxis power(int power);

  @Override
  default double powerIntegral(int power) {
    return power(power).alpha();
  }
}
