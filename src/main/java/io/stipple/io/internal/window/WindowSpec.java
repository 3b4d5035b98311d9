package io.stipple.io.internal.window;

import io.stipple.InvalidInputException;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.io.internal.raster.Rasters;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.NumberText;
import io.stipple.io.internal.text.Source;
import java.io.File;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A {@code --window} as it was given. Whether its numbers are degrees depends on the points. */
public final class WindowSpec {
  public enum Kind {
    BBOX,
    HULL,
    LIMITS,
    POLYGON,
    MASK
  }

  private final Kind kind;
  private final double[] limits;
  private final List<Geometry> areas;

  private final @Nullable PolygonWindow mask;

  private WindowSpec(Kind kind, double[] limits, List<Geometry> areas) {
    this(kind, limits, areas, null);
  }

  private WindowSpec(
      Kind kind, double[] limits, List<Geometry> areas, @Nullable PolygonWindow mask) {
    this.mask = mask;
    this.kind = kind;
    this.limits = limits;
    this.areas = areas;
  }

  public static WindowSpec parse(String option, double pixelSize) {
    String text = option.strip();
    if (text.equalsIgnoreCase("bbox") || text.equalsIgnoreCase("hull")) {
      Kind kind = text.equalsIgnoreCase("bbox") ? Kind.BBOX : Kind.HULL;
      return new WindowSpec(kind, new double[0], List.of());
    }
    if (PolygonText.isWkt(text)) {
      return new WindowSpec(Kind.POLYGON, new double[0], PolygonText.parseWkt(text));
    }
    if (Rasters.isImage(option)) {
      return new WindowSpec(Kind.MASK, new double[0], List.of(), Rasters.mask(option, pixelSize));
    }
    if (new File(option).exists()) {
      Source file = Source.of(option, InputStream.nullInputStream());
      return new WindowSpec(Kind.POLYGON, new double[0], PolygonText.read(file));
    }
    return new WindowSpec(Kind.LIMITS, parseLimits(text), List.of());
  }

  private static double[] parseLimits(String text) {
    String[] fields = text.split("\\s*,\\s*|\\s+", -1);
    NumberText numbers = new NumberText();
    double[] limits = new double[fields.length];
    for (int i = 0; i < fields.length; i++) {
      limits[i] = numbers.parse(fields[i].toCharArray(), 0, fields[i].length());
      if (!Double.isFinite(limits[i])) {
        throw new InvalidInputException(
            (text.contains(",")
                    ? "--window: " + Messages.quote(fields[i]) + " is not a finite number"
                    : "--window: no such file (not found): " + Messages.printable(text))
                + ". A window is xmin,xmax,ymin,ymax, or bbox, hull, a WKT or GeoJSON file, or a PNG or TIFF mask");
      }
    }
    // Faults show before a long file is read. Only longitudes may run backwards, over 180 degrees.
    double[] checked = limits.clone();
    if (limits.length == 4 && limits[0] > limits[1]) {
      checked[0] = limits[1];
      checked[1] = limits[0];
    }
    Box unused = Box.of(checked);
    return limits;
  }

  public static String mismatch(int windowDimension, int pointDimension) {
    return "the window has dimension "
        + windowDimension
        + ", but the points have dimension "
        + pointDimension;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isInferred() {
    return kind == Kind.BBOX || kind == Kind.HULL;
  }

  /** The number of axes, or 0 if any will do. */
  public int dimension() {
    return switch (kind) {
      case BBOX -> 0;
      case LIMITS -> limits.length / 2;
      case HULL, POLYGON, MASK -> 2;
    };
  }

  public double[] limits() {
    return limits.clone();
  }

  public List<Geometry> areas() {
    return areas;
  }

  /** The window that was given, with its numbers as they are. */
  public Window planar() {
    if (mask != null) {
      return mask;
    }
    return kind == Kind.LIMITS ? Box.of(limits) : PolygonText.union(areas);
  }

  /** Whether the first two axes stay within the range of longitude and latitude. */
  public boolean couldBeDegrees() {
    if (mask != null) {
      return false;
    }
    Envelope extent = new Envelope();
    if (limits.length >= 4) {
      extent.init(limits[0], limits[1], limits[2], limits[3]);
    }
    areas.forEach(area -> extent.expandToInclude(area.getEnvelopeInternal()));
    return extent.isNull()
        || (new Envelope(-360, 360, -90, 90).covers(extent) && extent.getWidth() <= 360);
  }

  /** The window where there are no points to infer one from. Its numbers are taken as planar. */
  public Window withoutPoints() {
    if (isInferred()) {
      throw new InvalidInputException(
          "--window "
              + (kind == Kind.BBOX ? "bbox" : "hull")
              + " is taken from points, and there are none here: give xmin,xmax,ymin,ymax or a"
              + " WKT or GeoJSON file");
    }
    return planar();
  }
}
