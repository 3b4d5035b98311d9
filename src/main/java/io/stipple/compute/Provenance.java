package io.stipple.compute;

import java.io.Serializable;

/** What computed a result. Not for implementing outside stipple. */
public interface Provenance extends Serializable {
  /** {@return the back end that ran: {@code vector}, {@code scalar} or {@code opencl}} */
  String backend();

  /** {@return the algorithm that ran, never {@link Algorithm#AUTO}} */
  Algorithm algorithm();

  /** {@return the hardware in a few words, such as an OpenCL device's name} */
  String device();

  /** {@return the arithmetic that was used, never {@link Precision#AUTO}} */
  Precision precision();

  /**
   * {@return the relative error of the sums, or 0 if they are exact to rounding} In single
   * precision it is an estimate. For the fast sum of a Gaussian kernel it is a bound, and for a
   * fast periodogram a bound as a share of the mean level, or on a lattice of the peak.
   */
  double relativeError();
}
