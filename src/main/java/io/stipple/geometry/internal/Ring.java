package io.stipple.geometry.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** A closed line, whose last vertex repeats its first. The arrays are never written to. */
public record Ring(double[] x, double[] y) implements Serializable {
  static final GeometryFactory FACTORY = new GeometryFactory();

  static Ring of(Coordinate[] vertices) {
    return new Ring(
        Arrays.stream(vertices).mapToDouble(Coordinate::getX).toArray(),
        Arrays.stream(vertices).mapToDouble(Coordinate::getY).toArray());
  }

  /** Edge i runs from vertex i to vertex i + 1. */
  public int edges() {
    return x.length - 1;
  }

  /** Whether it runs clockwise, and so has the window inside it. */
  boolean isShell() {
    double twiceArea = 0;
    for (int i = 0; i < edges(); i++) {
      twiceArea += (x[i] - x[0] + (x[i + 1] - x[0])) * (y[i + 1] - y[i]);
    }
    return twiceArea < 0;
  }

  LinearRing toJts() {
    Coordinate[] vertices = new Coordinate[x.length];
    Arrays.setAll(vertices, i -> new Coordinate(x[i], y[i]));
    return FACTORY.createLinearRing(vertices);
  }
}
