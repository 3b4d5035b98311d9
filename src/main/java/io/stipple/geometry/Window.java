package io.stipple.geometry;

import java.io.Serializable;

/** The region that was searched for points. It is closed: the boundary is inside. */
public sealed interface Window extends Serializable permits Box, PolygonWindow {
  /** {@return the number of axes} */
  int dimension();

  /** {@return the length, area or volume} */
  double volume();

  /** {@return the smallest box that holds the window} */
  Box bounds();

  /**
   * {@return whether a point is inside the window or on its boundary}
   *
   * @param point one coordinate an axis
   */
  boolean contains(double... point);

  /**
   * {@return the distance from a point of the window to the nearest part of the boundary}
   *
   * @param point one coordinate an axis
   */
  double boundaryDistance(double... point);
}
