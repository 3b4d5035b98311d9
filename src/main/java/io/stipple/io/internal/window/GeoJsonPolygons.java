package io.stipple.io.internal.window;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.stipple.InvalidInputException;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.internal.Numbers;
import io.stipple.io.internal.text.JsonInput;
import io.stipple.io.internal.text.Messages;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons and multipolygons of a GeoJSON window, wherever they are nested. */
final class GeoJsonPolygons {
  private final JsonParser json;
  private final GeometryFactory factory = new GeometryFactory();
  private final List<Geometry> areas = new ArrayList<>();
  private int vertices;

  private GeoJsonPolygons(JsonParser json) {
    this.json = json;
  }

  static List<Geometry> read(Reader text) throws IOException {
    try (JsonParser json = JsonInput.parser(text)) {
      GeoJsonPolygons reader = new GeoJsonPolygons(json);
      while (json.nextToken() != null) {
        reader.readValue();
      }
      if (reader.areas.isEmpty()) {
        throw new InvalidInputException("there is no Polygon or MultiPolygon in it");
      }
      return reader.areas;
    } catch (JsonProcessingException e) {
      throw JsonInput.explain(e);
    }
  }

  private void readValue() throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        readValue();
      }
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      readObject();
    }
  }

  private void readObject() throws IOException {
    String type = "";
    Object coordinates = null;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      switch (member) {
        case "features", "geometry", "geometries" -> readValue();
        case "coordinates" -> coordinates = readNested();
        case "type" -> type = json.getValueAsString("");
        default -> {}
      }
      json.skipChildren();
    }
    if (coordinates == null) {
      return;
    }
    switch (type) {
      case "Polygon" -> areas.add(polygon(coordinates));
      case "MultiPolygon" ->
          areas.add(
              factory.createMultiPolygon(
                  items(coordinates).stream().map(this::polygon).toArray(Polygon[]::new)));
      default ->
          throw new InvalidInputException(
              "a window must be a Polygon or a MultiPolygon, not a " + Messages.quote(type));
    }
  }

  /** A Coordinate, or a list of what this returns. */
  private Object readNested() throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      throw malformed();
    }
    if (++vertices > 2 * PolygonWindow.MAX_VERTICES) {
      throw PolygonText.tooManyVertices();
    }
    if (json.nextToken().isNumeric()) {
      double x = json.getDoubleValue();
      if (!json.nextToken().isNumeric()) {
        throw malformed();
      }
      Coordinate vertex = new Coordinate(x, json.getDoubleValue());
      while (json.nextToken() != JsonToken.END_ARRAY) {
        json.skipChildren();
      }
      return vertex;
    }
    List<Object> items = new ArrayList<>();
    for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
      items.add(readNested());
    }
    return items;
  }

  private Polygon polygon(Object rings) {
    List<LinearRing> all = items(rings).stream().map(this::ring).toList();
    return all.isEmpty()
        ? factory.createPolygon()
        : factory.createPolygon(all.get(0), all.stream().skip(1).toArray(LinearRing[]::new));
  }

  private LinearRing ring(Object positions) {
    List<?> items = items(positions);
    if (items.isEmpty() || !items.stream().allMatch(Coordinate.class::isInstance)) {
      throw malformed();
    }
    Coordinate[] corners = items.stream().map(Coordinate.class::cast).toArray(Coordinate[]::new);
    if (corners.length < 4 || !corners[0].equals2D(corners[corners.length - 1])) {
      throw new InvalidInputException(
          "the polygon is not valid: the ring that starts at "
              + Numbers.point(corners[0].x, corners[0].y)
              + " must have three corners or more, and end where it starts");
    }
    return factory.createLinearRing(corners);
  }

  private List<?> items(Object nested) {
    if (nested instanceof List<?> items) {
      return items;
    }
    throw malformed();
  }

  private InvalidInputException malformed() {
    return new InvalidInputException(
        "the coordinates on line "
            + json.currentLocation().getLineNr()
            + " are not rings of [x, y] positions");
  }
}
