package io.stipple.compute;

/** The arithmetic on an OpenCL device. The CPU back ends always use doubles. */
public enum Precision {
  /** Single precision only where the device lacks fast doubles and the error cannot matter. */
  AUTO,
  /** 64-bit arithmetic. */
  DOUBLE,
  /** 32-bit arithmetic. Pair counts stay exact, and sums carry an error estimate. */
  SINGLE
}
