package io.stipple.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Windows, patterns and spatstat's figures that the tests of distance statistics share. */
public final class DistanceCases {
  /** A concave polygon with a hole, which needs no data file. */
  public static final PolygonWindow HOLED =
      PolygonWindow.fromWkt(
          "POLYGON((0 0, 10 0, 10 4, 6 6, 5 10, 0 10, 0 0), (2 2, 4 2, 4 5.5, 2 5.5, 2 2))");

  private static final JsonNode SPATSTAT = Reference.json("distances.json");

  private DistanceCases() {}

  /** The patterns that {@link #spatstat} knows. */
  public static Stream<String> names() {
    return Stream.of(
        "japanesepines", "cells", "redwood", "finpines", "longleaf", "urkiola", "demopat");
  }

  /** Arguments (pattern name, back end, algorithm) for each of those patterns. */
  public static Stream<Arguments> onEveryEngine() {
    return withEngines(names());
  }

  /** The same for the patterns of {@link Reference}, in boxes and polygons. */
  public static Stream<Arguments> referenceOnEveryEngine() {
    return withEngines(
        Stream.concat(Reference.BOX_PATTERNS.stream(), Reference.POLYGON_PATTERNS.stream()));
  }

  private static Stream<Arguments> withEngines(Stream<String> names) {
    return names.flatMap(
        name -> Engines.all().map(engine -> Arguments.of(name, engine.get()[0], engine.get()[1])));
  }

  public static JsonNode spatstat(String name) {
    return SPATSTAT.get(name);
  }

  /** The pattern and its window, moved to coordinates of the size that UTM has. */
  public static Points inUtm(Points points) {
    double east = 555_000;
    double north = 4_046_000;
    Box box = points.window().bounds();
    Window window =
        points.window() instanceof PolygonWindow polygon
            ? PolygonWindow.of(
                AffineTransformation.translationInstance(east, north).transform(polygon.geometry()))
            : Box.of(box.min(0) + east, box.max(0) + east, box.min(1) + north, box.max(1) + north);
    return Points.checked(
        window,
        Arrays.stream(points.column(0)).map(x -> x + east).toArray(),
        Arrays.stream(points.column(1)).map(y -> y + north).toArray());
  }

  /** A box with these sides, from the origin. */
  public static Box box(String sides) {
    return Box.of(
        Arrays.stream(sides.split("x", -1))
            .flatMapToDouble(side -> DoubleStream.of(0, Double.parseDouble(side)))
            .toArray());
  }

  /** The distance between two points, straight from its definition. */
  public static double distance(Points points, int i, int j, boolean periodic) {
    double squares = 0;
    for (int axis = 0; axis < points.dimension(); axis++) {
      double gap = Math.abs(points.column(axis)[i] - points.column(axis)[j]);
      gap = periodic ? Math.min(gap, points.window().bounds().side(axis) - gap) : gap;
      squares += gap * gap;
    }
    return Math.sqrt(squares);
  }

  public static void assertClose(double actual, double expected, double relative) {
    assertThat(actual).isCloseTo(expected, within(relative * Math.abs(expected)));
  }

  public static void assertClose(double[] actual, double[] expected, double relative) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      assertClose(actual[i], expected[i], relative);
    }
  }
}
