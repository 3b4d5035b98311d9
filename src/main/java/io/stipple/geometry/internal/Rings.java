package io.stipple.geometry.internal;

import io.stipple.geometry.PolygonWindow;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** A polygon's boundary. */
public final class Rings {
  private Rings() {}

  /** The closed rings. Shells run clockwise, and holes against them. */
  public static List<Coordinate[]> of(PolygonWindow window) {
    List<Coordinate[]> rings = new ArrayList<>();
    for (Object ring : LinearComponentExtracter.getLines(window.geometry())) {
      rings.add(((LineString) ring).getCoordinates());
    }
    return rings;
  }
}
