package io.stipple.compute.internal.contract;

/**
 * One pattern's answer to a {@link FourierSpec}. Real waves take half the multiplications of
 * complex ones, and every sign pattern of p can be read from them.
 *
 * @param waves {@link FourierSpec#waves()}
 * @param moments Σ_j Π_a wave(u_ja) for each choice of one wave an axis; the last axis runs fastest
 */
public record FourierSums(int waves, double[] moments) {
  /** The real and imaginary part of Σ_j exp(2πi·p·u_j). */
  public double[] sum(int... p) {
    double[] sum = new double[2];
    for (int sines = 0; sines < 1 << p.length; sines++) {
      int index = 0;
      int sign = 1;
      for (int axis = 0; axis < p.length; axis++) {
        int cosine = Math.max(0, 2 * Math.abs(p[axis]) - 1);
        int sine = (sines >> axis) & 1;
        index = index * waves + cosine + sine;
        sign *= sine == 1 ? Integer.signum(p[axis]) : 1;
      }
      // Each sine brings a factor of i.
      int turns = Integer.bitCount(sines);
      sum[turns & 1] += ((turns & 2) == 0 ? sign : -sign) * moments[index];
    }
    return sum;
  }

  /** |Σ_j exp(2πi·p·u_j)|². */
  public double power(int... p) {
    double[] sum = sum(p);
    return sum[0] * sum[0] + sum[1] * sum[1];
  }
}
