package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import java.util.Arrays;

/** Stands for Σ_i Σ_j w_i·w_j·Π_a k(u_ia, u_ja), over whichever axes are being swept. */
record Term(FactoredKernel kernel, Weight weight) {
  static final Weight UNIT = (columns, from, count, into) -> Arrays.fill(into, 0, count, 1);

  /** A point's weight, as a function of its coordinates. */
  interface Weight {
    /** Writes the weights of {@code count} consecutive points at the start of an array. */
    void fill(double[][] columns, int from, int count, double[] into);
  }
}
