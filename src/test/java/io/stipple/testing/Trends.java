package io.stipple.testing;

import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.SplittableRandom;

/** Smooth densities over a window's bounding box, and seeded points that follow them. */
public enum Trends {
  FLAT,
  /** From nothing on the left. */
  RAMP,
  /** Falls 55-fold from left to right. */
  STEEP,
  /** A Gaussian that leaves the corners all but empty. */
  PEAK,
  /** A narrow hill, ten times as high as the plain around it. */
  HILL,
  /** Two waves across and one up, nine times as high at a crest as in a trough. */
  WAVES;

  /** At most 1, at a place in the unit square. */
  private double at(double u, double v) {
    return switch (this) {
      case FLAT -> 1;
      case RAMP -> u;
      case STEEP -> Math.exp(-4 * u);
      case PEAK -> Math.exp(-0.5 * Math.pow(Math.hypot(u - 0.5, v - 0.5) / 0.15, 2));
      case HILL -> 0.1 + 0.9 * Math.exp(-0.5 * Math.pow(Math.hypot(u - 0.6, v - 0.4) / 0.1, 2));
      case WAVES -> (1 + 0.8 * Math.sin(4 * Math.PI * u) * Math.cos(2 * Math.PI * v)) / 1.8;
    };
  }

  /** Independent points. */
  public Points pattern(Window window, int n, long seed) {
    return clusters(window, n, 1, 0, seed);
  }

  /**
   * Gaussian clusters, thinned by this trend.
   *
   * @param size the points of a cluster before thinning
   * @param spread its standard deviation, as a share of each side
   */
  public Points clusters(Window window, int n, int size, double spread, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    Box box = window.bounds();
    double[] x = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; ) {
      double centreU = random.nextDouble();
      double centreV = random.nextDouble();
      for (int member = 0; member < size && i < n; member++) {
        double u = centreU + spread * random.nextGaussian();
        double v = centreV + spread * random.nextGaussian();
        x[i] = box.min(0) + u * box.side(0);
        y[i] = box.min(1) + v * box.side(1);
        i += random.nextDouble() < at(u, v) && window.contains(x[i], y[i]) ? 1 : 0;
      }
    }
    return Points.trusted(window, x, y);
  }
}
