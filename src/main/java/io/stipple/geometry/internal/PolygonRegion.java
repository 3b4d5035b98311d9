package io.stipple.geometry.internal;

import io.stipple.geometry.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** An area with straight edges, held as a valid JTS geometry. */
public final class PolygonRegion extends PlaneRegion {
  private final Geometry geometry;
  private final List<Ring> rings = new ArrayList<>();
  private final IndexedPointInAreaLocator locator;
  private final IndexedFacetDistance edges;

  /** Takes over a polygon or a multipolygon in normal form. */
  public PolygonRegion(Geometry valid) {
    super(bounds(valid.getEnvelopeInternal()), valid.getArea());
    geometry = valid;
    for (Object ring : LinearComponentExtracter.getLines(valid)) {
      rings.add(Ring.of(((LineString) ring).getCoordinates()));
    }
    locator = new IndexedPointInAreaLocator(valid);
    edges = new IndexedFacetDistance(valid);
  }

  private static Box bounds(Envelope envelope) {
    return Box.of(envelope.getMinX(), envelope.getMaxX(), envelope.getMinY(), envelope.getMaxY());
  }

  @Override
  public String kind() {
    return "polygon";
  }

  @Override
  public List<Ring> rings() {
    return Collections.unmodifiableList(rings);
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public boolean contains(double x, double y) {
    if (locator.locate(new Coordinate(x, y)) != Location.EXTERIOR) {
      return true;
    }
    // A point on a slanted edge is seldom on it exactly once its decimals are rounded to doubles.
    double size = Math.max(Math.abs(x), Math.abs(y));
    double span = Math.max(bounds().side(0), bounds().side(1));
    return boundaryDistance(x, y) <= 4 * Math.ulp(Math.max(size, span));
  }

  @Override
  public double boundaryDistance(double x, double y) {
    return edges.distance(geometry.getFactory().createPoint(new Coordinate(x, y)));
  }

  @Override
  public double dilatedVolume(double distance) {
    return area()
        + geometry.getLength() * distance
        + geometry.getNumGeometries() * Math.PI * distance * distance;
  }

  @Override
  PointSampler tightSampler() {
    return new TriangleSampler(geometry);
  }

  @Override
  public double[] cellVolumes(int[] divisions) {
    double[] areas = new double[divisions[0] * divisions[1]];
    clip(geometry, divisions, 0, divisions[0], 0, divisions[1], areas);
    return areas;
  }

  /** Halves the block of cells again and again, so that each vertex is clipped only a few times. */
  private void clip(
      Geometry shape, int[] divisions, int fromX, int toX, int fromY, int toY, double[] areas) {
    GeometryFactory factory = shape.getFactory();
    Envelope block =
        new Envelope(
            line(divisions, 0, fromX),
            line(divisions, 0, toX),
            line(divisions, 1, fromY),
            line(divisions, 1, toY));
    Geometry common =
        OverlayNGRobust.overlay(shape, factory.toGeometry(block), OverlayNG.INTERSECTION);
    Geometry part =
        factory.createMultiPolygon(
            GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(common)));
    int cells = (toX - fromX) * (toY - fromY);
    double area = part.getArea();
    if (cells == 1 || area == 0 || area >= block.getArea() * (1 - 1e-12)) {
      for (int x = fromX; x < toX; x++) {
        Arrays.fill(areas, x * divisions[1] + fromY, x * divisions[1] + toY, area / cells);
      }
    } else if (toX - fromX >= toY - fromY) {
      clip(part, divisions, fromX, (fromX + toX) / 2, fromY, toY, areas);
      clip(part, divisions, (fromX + toX) / 2, toX, fromY, toY, areas);
    } else {
      clip(part, divisions, fromX, toX, fromY, (fromY + toY) / 2, areas);
      clip(part, divisions, fromX, toX, (fromY + toY) / 2, toY, areas);
    }
  }

  private double line(int[] divisions, int axis, int index) {
    return bounds().min(axis) + bounds().side(axis) * index / divisions[axis];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PolygonRegion polygon && geometry.equalsExact(polygon.geometry);
  }

  @Override
  public int hashCode() {
    return bounds().hashCode();
  }
}
