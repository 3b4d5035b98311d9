package io.stipple.compute.internal.contract;

import java.io.Serializable;

/**
 * Asks for Σ_j exp(2πi·p·u_j) at every integer vector p with |p_a| ≤ maxFrequency, in one to three
 * dimensions. u is a point mapped from the window's bounding box to the unit cube.
 *
 * @param maxFrequency at least 1
 * @param tolerance the error, relative to √n, that cannot matter to the caller; 0 asks for doubles
 */
public record FourierSpec(int maxFrequency, double tolerance) implements Serializable {
  /** The real waves on one axis: 1, cos 2πu, sin 2πu, cos 4πu, sin 4πu, and so on. */
  public int waves() {
    return 2 * maxFrequency + 1;
  }

  /** The length of {@link FourierSums#moments()}. */
  public int moments(int dimension) {
    return Math.toIntExact((long) Math.pow(waves(), dimension));
  }
}
