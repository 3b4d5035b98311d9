package io.stipple.io.internal.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.stipple.InvalidInputException;
import io.stipple.io.internal.rows.AxisNames;
import io.stipple.io.internal.rows.RawPoints;
import io.stipple.io.internal.rows.ReadOptions;
import io.stipple.io.internal.rows.RowLabels;
import io.stipple.io.internal.rows.Surface;
import io.stipple.io.internal.text.JsonInput;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.Remarks;
import io.stipple.io.internal.window.WindowSpec;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Streams the points of GeoJSON, one feature at a time. Members may come in any order. */
public final class GeoJsonPoints {
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Pattern DEGREE_SYSTEMS =
      Pattern.compile("CRS:?(84|83|27)|EPSG.*\\D4[0-9]{3}$", Pattern.CASE_INSENSITIVE);
  private static final int LISTED_PROPERTIES = 100;

  private final JsonParser json;
  private final RawPoints points;
  private final RowLabels labels;
  private final int dimension;
  private final double[] point;
  private final Set<String> propertyNames = new LinkedHashSet<>();

  // The current feature's positions, held until its properties are known.
  private double[] pending = new double[16];
  private int pendingCount;
  private int pendingGaps;
  private long feature = 1;

  private boolean sawGeoJson;
  private boolean leftOutHeight;
  private boolean withinDegrees = true;
  private String system = "";

  private GeoJsonPoints(JsonParser json, RawPoints points, int dimension) {
    this.json = json;
    this.points = points;
    this.dimension = dimension;
    labels = points.labels();
    point = new double[dimension];
  }

  public static void read(Reader text, ReadOptions options, RawPoints points) throws IOException {
    int dimension = dimension(options.columns().names(), points.window().dimension());
    points.countFeatures();
    points.start(AXES.subList(0, dimension));
    try (JsonParser json = JsonInput.parser(text)) {
      GeoJsonPoints reader = new GeoJsonPoints(json, points, dimension);
      // Several values in a row are newline-delimited GeoJSON.
      while (json.nextToken() != null) {
        reader.readFeatures();
      }
      reader.finish(options.columns().planar());
    } catch (JsonProcessingException e) {
      throw JsonInput.explain(e);
    }
  }

  private static int dimension(List<String> columns, int windowDimension) {
    List<String> keys = columns.stream().map(AxisNames::key).toList();
    if (!keys.isEmpty() && !keys.equals(AXES) && !keys.equals(AXES.subList(0, 2))) {
      throw new InvalidInputException(
          "GeoJSON's coordinates come from its geometries, so --columns can only be x,y or x,y,z");
    }
    int dimension = !keys.isEmpty() ? keys.size() : windowDimension == 3 ? 3 : 2;
    if (windowDimension != 0 && windowDimension != dimension) {
      throw new InvalidInputException(WindowSpec.mismatch(windowDimension, dimension));
    }
    return dimension;
  }

  /** A collection, a feature, a bare geometry, or an array of these. */
  private void readFeatures() throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        readFeatures();
      }
      return;
    }
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw notGeoJson();
    }
    labels.clear();
    pendingCount = 0;
    pendingGaps = 0;
    boolean isCollection = false;
    String type = "";
    String shape = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      switch (member) {
        case "features" -> {
          isCollection = true;
          readFeatures();
        }
        case "type" -> type = readType();
        case "geometry" -> shape = readGeometry();
        case "geometries" -> shape = readGeometries();
        case "coordinates" -> readPositions();
        case "properties" -> readProperties("");
        case "crs" -> readSystem();
        default -> json.skipChildren();
      }
    }
    sawGeoJson |= isCollection || !type.isEmpty() || pendingCount > 0;
    if (!isCollection) {
      endFeature(shape.isEmpty() && !type.equals("Feature") ? otherThanPoints(type) : shape);
    }
  }

  private String readType() throws IOException {
    String type = json.getValueAsString("");
    json.skipChildren();
    return type;
  }

  private static String otherThanPoints(String type) {
    return switch (type) {
      case "Point", "MultiPoint", "GeometryCollection" -> "";
      default -> type;
    };
  }

  /** Returns the geometry's type if it is something other than points, or else nothing. */
  private String readGeometry() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return "";
    }
    String other = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      switch (member) {
        case "type" -> other += otherThanPoints(readType());
        case "geometries" -> other += readGeometries();
        case "coordinates" -> readPositions();
        default -> json.skipChildren();
      }
    }
    return other;
  }

  private String readGeometries() throws IOException {
    String other = "";
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw notGeoJson();
    }
    while (json.nextToken() != JsonToken.END_ARRAY) {
      String shape = readGeometry();
      other = other.isEmpty() ? shape : other;
    }
    return other;
  }

  /** A position, or arrays of them. One that is null or empty adds nothing. */
  private void readPositions() throws IOException {
    if (json.currentToken() == JsonToken.VALUE_NULL) {
      return;
    }
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw inFeature("its coordinates are not an array");
    }
    int count = 0;
    boolean missing = false;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        readPositions();
      } else if (count++ < dimension) {
        point[count - 1] = coordinate();
        missing |= Double.isNaN(point[count - 1]);
      }
    }
    if (count == 0 || missing) {
      pendingGaps += missing ? 1 : 0;
      return;
    }
    if (count < dimension) {
      throw inFeature(WindowSpec.mismatch(dimension, count));
    }
    leftOutHeight |= count > dimension;
    if (pendingCount + dimension > pending.length) {
      pending = Arrays.copyOf(pending, 2 * pending.length);
    }
    System.arraycopy(point, 0, pending, pendingCount, dimension);
    pendingCount += dimension;
  }

  private double coordinate() throws IOException {
    if (json.currentToken() == JsonToken.VALUE_NULL) {
      return Double.NaN;
    }
    if (!json.currentToken().isNumeric()) {
      throw inFeature("the coordinate " + Messages.quote(json.getText()) + " is not a number");
    }
    double value = json.getDoubleValue();
    if (Double.isInfinite(value)) {
      throw inFeature("the coordinate " + Messages.quote(json.getText()) + " is not finite");
    }
    return value;
  }

  /** A property inside another is named with a full stop, as in classification.name. */
  private void readProperties(String prefix) throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT || labels.columns().isEmpty()) {
      json.skipChildren();
      return;
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = prefix.isEmpty() ? json.currentName() : prefix + json.currentName();
      JsonToken value = json.nextToken();
      if (value.isStructStart()) {
        readProperties(name + ".");
        continue;
      }
      if (propertyNames.size() < LISTED_PROPERTIES) {
        propertyNames.add(name);
      }
      for (int slot = 0; slot < labels.columns().size(); slot++) {
        if (labels.columns().get(slot).equalsIgnoreCase(name)) {
          char[] text = json.getTextCharacters();
          int from = json.getTextOffset();
          int length = value == JsonToken.VALUE_NULL ? 0 : json.getTextLength();
          labels.set(slot, text, from, from + length);
        }
      }
    }
  }

  /** The coordinate system that GDAL and older writers name. */
  private void readSystem() throws IOException {
    for (int depth = json.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token == JsonToken.VALUE_STRING && "name".equals(json.currentName())) {
        system = json.getText();
      }
    }
  }

  private void endFeature(String otherShape) {
    if (labels.passes()) {
      if (!otherShape.isEmpty()) {
        throw inFeature(
            "it is a "
                + Messages.quote(otherShape)
                + ", and only Point and MultiPoint are read; a polygon belongs in --window");
      }
      for (int i = 0; i < Math.max(pendingGaps, pendingCount == 0 ? 1 : 0); i++) {
        points.skipMissing(feature);
      }
      for (int at = 0; at < pendingCount; at += dimension) {
        System.arraycopy(pending, at, point, 0, dimension);
        points.add(point, feature);
      }
    }
    // Every feature counts here, so that --where cannot change what the coordinates mean.
    for (int at = 0; at < pendingCount; at += dimension) {
      withinDegrees &= Math.abs(pending[at]) <= 180 && Math.abs(pending[at + 1]) <= 90;
    }
    feature++;
  }

  private void finish(boolean planar) {
    if (!sawGeoJson) {
      throw notGeoJson();
    }
    for (int slot = 0; slot < labels.columns().size(); slot++) {
      if (!labels.wasEverGiven(slot)) {
        throw new InvalidInputException(
            labels.option(slot)
                + ": no feature has the property "
                + Messages.quote(labels.columns().get(slot))
                + (propertyNames.isEmpty() ? "" : ". They have " + Messages.list(propertyNames)));
      }
    }
    Remarks remarks = points.remarks();
    if (leftOutHeight && dimension == 2) {
      remarks.note("z was left out; to use it, give --window or --columns three axes");
    }
    if (planar) {
      return;
    }
    if (!system.isEmpty() && !DEGREE_SYSTEMS.matcher(system).find()) {
      remarks.note("the coordinates are in " + Messages.quote(system) + ", and taken as planar");
    } else if (!withinDegrees || !points.window().couldBeDegrees()) {
      String subject = withinDegrees ? "the window lies" : "the coordinates lie";
      remarks.note(subject + " outside the range of degrees, so the points were taken as planar");
    } else if (dimension == 3) {
      throw new InvalidInputException(
          "longitude and latitude cannot be projected with a third axis: use two axes, or --planar"
              + " to take the numbers as they are");
    } else {
      points.setSurface(Surface.EARTH);
    }
  }

  private InvalidInputException inFeature(String cause) {
    return new InvalidInputException(
        "feature " + feature + " (line " + json.currentLocation().getLineNr() + "): " + cause);
  }

  private static InvalidInputException notGeoJson() {
    return new InvalidInputException(
        "this is JSON, but not GeoJSON: a FeatureCollection of points, or a MultiPoint, is needed");
  }
}
