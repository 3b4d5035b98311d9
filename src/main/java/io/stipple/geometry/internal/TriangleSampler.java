package io.stipple.geometry.internal;

import io.stipple.internal.SortedValues;
import org.apache.commons.rng.UniformRandomProvider;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Uniform points of a polygon, from its triangles. Rounding may leave one just outside. */
final class TriangleSampler implements PointSampler {
  private final Coordinate[][] triangles;
  private final double[] cumulativeAreas;

  TriangleSampler(Geometry polygon) {
    Geometry mesh = PolygonTriangulator.triangulate(polygon);
    triangles = new Coordinate[mesh.getNumGeometries()][];
    cumulativeAreas = new double[triangles.length];
    double area = 0;
    for (int i = 0; i < triangles.length; i++) {
      triangles[i] = mesh.getGeometryN(i).getCoordinates();
      area += mesh.getGeometryN(i).getArea();
      cumulativeAreas[i] = area;
    }
  }

  @Override
  public void draw(UniformRandomProvider random, double[] point) {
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
