package io.stipple.summary.internal;

import io.stipple.geometry.Window;
import io.stipple.numeric.internal.Balls;

/** Lengths and volumes measured against a window and its number of points. */
public final class Scales {
  private Scales() {}

  /** A ball's volume over the window's, whether or not it fits inside. */
  public static double ballShare(Window window, double radius) {
    return Balls.volume(window.dimension(), radius / spacing(window, 1));
  }

  /** The radius of a ball that holds so many of n points on average, away from the boundary. */
  public static double radiusHolding(double neighbours, Window window, double n) {
    return root(
        neighbours * window.volume() / (n * Balls.volume(window.dimension(), 1)),
        window.dimension());
  }

  /** The side of the cube that each of n points has to itself. */
  public static double spacing(Window window, double n) {
    return root(window.volume() / n, window.dimension());
  }

  /** The side of a cube of this volume. */
  static double root(double volume, int dimension) {
    return switch (dimension) {
      case 2 -> Math.sqrt(volume);
      case 3 -> StrictMath.cbrt(volume);
      default -> StrictMath.pow(volume, 1.0 / dimension);
    };
  }
}
