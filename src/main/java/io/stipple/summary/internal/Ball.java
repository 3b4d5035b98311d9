package io.stipple.summary.internal;

import io.stipple.geometry.Window;

/** Balls in any dimension. */
public final class Ball {
  private Ball() {}

  /** κ_d, the volume at radius 1. */
  public static double unitVolume(int dimension) {
    double volume = dimension % 2 == 0 ? 1 : 2;
    for (int d = dimension; d > 1; d -= 2) {
      volume *= 2 * Math.PI / d;
    }
    return volume;
  }

  /** A ball's volume over the window's, whether or not it fits inside. */
  public static double share(Window window, double radius) {
    return unitVolume(window.dimension())
        * Math.pow(radius / spacing(window, 1), window.dimension());
  }

  /** The radius of a ball that holds so many of n points on average, away from the boundary. */
  public static double radiusHolding(double neighbours, Window window, double n) {
    return root(
        neighbours * window.volume() / (n * unitVolume(window.dimension())), window.dimension());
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
