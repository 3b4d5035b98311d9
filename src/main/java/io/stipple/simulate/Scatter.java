package io.stipple.simulate;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** How points lie about the centre of their cluster. */
enum Scatter {
  /** Uniform in a ball, whose radius is the scale. */
  BALL,
  /** Normal on each axis, with the scale as standard deviation. */
  NORMAL;

  /** Draws points about centres, from one stream. */
  interface Offsets {
    void around(double[] centre, double[] point);
  }

  Offsets offsets(double scale, UniformRandomProvider random) {
    NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    return (centre, point) -> {
      double squares = 0;
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = normal.sample();
        squares += point[axis] * point[axis];
      }
      double factor = scale;
      if (this == BALL) {
        // A uniform point on a sphere with two more axes projects to a uniform point in the ball.
        double a = normal.sample();
        double b = normal.sample();
        factor /= Math.sqrt(squares + a * a + b * b);
      }
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = centre[axis] + factor * point[axis];
      }
    };
  }
}
