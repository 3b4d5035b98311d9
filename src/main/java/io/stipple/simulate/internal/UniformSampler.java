package io.stipple.simulate.internal;

import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.numeric.internal.SortedValues;
import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Draws independent uniform points in a window. Immutable, so threads may share one. */
public final class UniformSampler implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Below this share of its bounding box, a polygon is triangulated: rejection would be slow. */
  private static final double SPARSE = 0.05;

  private final Window window;
  private final Coordinate[][] triangles;
  private final double[] cumulativeAreas;

  public UniformSampler(Window window) {
    this.window = window;
    if (window instanceof PolygonWindow polygon
        && polygon.volume() < SPARSE * polygon.bounds().volume()) {
      Geometry mesh = PolygonTriangulator.triangulate(polygon.geometry());
      triangles = new Coordinate[mesh.getNumGeometries()][];
      cumulativeAreas = new double[triangles.length];
      double area = 0;
      for (int i = 0; i < triangles.length; i++) {
        triangles[i] = mesh.getGeometryN(i).getCoordinates();
        area += mesh.getGeometryN(i).getArea();
        cumulativeAreas[i] = area;
      }
    } else {
      triangles = new Coordinate[0][];
      cumulativeAreas = new double[0];
    }
  }

  /** A pattern of n points. */
  public Points pattern(int n, UniformRandomProvider random) {
    double[][] columns = new double[window.dimension()][n];
    double[] point = new double[columns.length];
    for (int i = 0; i < n; i++) {
      draw(random, point);
      for (int axis = 0; axis < point.length; axis++) {
        columns[axis][i] = point[axis];
      }
    }
    return Points.trusted(window, columns);
  }

  /** Fills {@code point} with one draw. */
  public void draw(UniformRandomProvider random, double[] point) {
    do {
      if (triangles.length > 0) {
        drawInTriangles(random, point);
      } else {
        drawInBounds(random, point);
      }
    } while (window instanceof PolygonWindow && !window.contains(point));
  }

  private void drawInBounds(UniformRandomProvider random, double[] point) {
    Box box = window.bounds();
    for (int axis = 0; axis < point.length; axis++) {
      double value = box.min(axis) + box.side(axis) * random.nextDouble();
      point[axis] = value > box.max(axis) ? box.max(axis) : value;
    }
  }

  private void drawInTriangles(UniformRandomProvider random, double[] point) {
    double area = random.nextDouble() * cumulativeAreas[triangles.length - 1];

    Coordinate[] corners = triangles[SortedValues.countBelow(cumulativeAreas, area)];
    double s = random.nextDouble();
    double t = random.nextDouble();
    if (s + t > 1) {
      s = 1 - s;
      t = 1 - t;
    }
    point[0] =
        corners[0].x + (s * (corners[1].x - corners[0].x) + t * (corners[2].x - corners[0].x));
    point[1] =
        corners[0].y + (s * (corners[1].y - corners[0].y) + t * (corners[2].y - corners[0].y));
  }
}
