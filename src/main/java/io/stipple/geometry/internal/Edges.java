package io.stipple.geometry.internal;

import java.util.List;

/**
 * A window's rings, end to end. Edge i runs from vertex i to vertex i + 1; a NaN after each ring
 * keeps it from joining the next.
 */
public record Edges(double[] x, double[] y) {
  static Edges of(List<Ring> rings) {
    int size = rings.stream().mapToInt(ring -> ring.x().length + 1).sum();
    Edges edges = new Edges(new double[size], new double[size]);
    int at = 0;
    for (Ring ring : rings) {
      System.arraycopy(ring.x(), 0, edges.x, at, ring.x().length);
      System.arraycopy(ring.y(), 0, edges.y, at, ring.y().length);
      at += ring.x().length;
      edges.x[at] = Double.NaN;
      edges.y[at++] = Double.NaN;
    }
    return edges;
  }

  /** More than any edge's index. */
  public int end() {
    return x.length - 1;
  }

  public boolean isEdge(int i) {
    return !Double.isNaN(x[i] + x[i + 1]);
  }

  /** The length of the boundary, once each axis is multiplied by a factor. */
  public double length(double scaleX, double scaleY) {
    double length = 0;
    for (int i = 0; i < end(); i++) {
      double dx = (x[i + 1] - x[i]) * scaleX;
      double dy = (y[i + 1] - y[i]) * scaleY;
      length += isEdge(i) ? Math.sqrt(dx * dx + dy * dy) : 0;
    }
    return length;
  }
}
