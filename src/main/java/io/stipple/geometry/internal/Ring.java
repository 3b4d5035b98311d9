package io.stipple.geometry.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;

/** A closed line, whose last vertex repeats its first. The arrays are never written to. */
public record Ring(double[] x, double[] y) implements Serializable {
  static Ring of(Coordinate[] vertices) {
    return new Ring(
        Arrays.stream(vertices).mapToDouble(Coordinate::getX).toArray(),
        Arrays.stream(vertices).mapToDouble(Coordinate::getY).toArray());
  }

  /** Edge i runs from vertex i to vertex i + 1. */
  public int edges() {
    return x.length - 1;
  }
}
